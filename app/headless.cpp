#include "app/headless.h"

#include <array>

#include "app/terminal.h"
#include "core/os/process.h"

namespace capp {

std::unique_ptr<QApplication> startHeadless() {
    static std::string program = "capp";
    static std::array<char*, 2> words{program.data(), nullptr};
    static int count = 1;
    setEnvironment("QT_QPA_PLATFORM", "offscreen");
    setEnvironment("QT_QPA_PLATFORMTHEME", nullptr);
    setEnvironment("QT_LOGGING_RULES", "*.warning=false");  // about the desktop that is not there
    return std::make_unique<QApplication>(count, words.data());
}

void deliverCharts(std::span<const Chart> charts, OutputFolder& folder, const std::string& format,
                   const PictureSize& size) {
    folder.replace(chartFileNames(charts, format), [&] { exportCharts(charts, folder.path(), format, size); });
}

std::shared_ptr<const Result> resultOf(const ProjectEntry& entry, const StopFlag& interrupted) {
    if (!internal::isCurrent(entry.result, entry.scenario)) {
        return std::make_shared<Result>(simulateInTerminal(entry.scenario, interrupted));
    }
    auto result = std::make_shared<Result>(*entry.result);
    result->scenario = entry.scenario;
    return result;
}

}  // namespace capp
