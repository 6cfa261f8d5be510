#include "tests/support/bare_site.h"

namespace capp::testing {

class BackupTest : public QObject {
    Q_OBJECT

    static constexpr const char* cut = "grid.outages=[{start=2014-01-03T00:00:00,hours=48}]";
    static constexpr std::array strategies{"control.strategy=robust", "control.strategy=rules"};

private slots:
    static void aGeneratorServesADemandBelowItsLeastLoad() {
        for (const char* strategy : strategies) {
            const Result result = simulate(bare({"grid.connected=false", "generator.max_kw=100", strategy}));
            CHECK_NEAR(result.steps.total("unserved_kw"), 0, 1e-6);
            CHECK_NEAR(result.steps.total("generator_kw"), 25 * 168, 1e-4);
            CHECK_NEAR(result.steps.total("dumped_kw"), 15 * 168, 1e-4);
        }
    }

    static void aStandbyGeneratorRunsInOutagesOnly() {
        for (const char* strategy : strategies) {
            const Scenario dear = bare({"grid.import_price=2", "generator.max_kw=20", cut, strategy});
            QCOMPARE_GT(figure(dear, "generator_kwh"), 1600);
            CHECK_NEAR(figure(with(dear, {"generator.standby_only=true"}), "generator_kwh"), 480, 1e-4);
        }
    }
};

CAPP_SUITE(BackupTest);

}  // namespace capp::testing

#include "backup_test.moc"
