#include "ui/theme/theme.h"

#include <QApplication>
#include <QFile>
#include <QPalette>
#include <QStyle>
#include <algorithm>
#include <array>
#include <cmath>

namespace capp {

QColor Theme::of(Hue hue) const {
    // In the order of Hue, for a light and a dark ground.
    static constexpr std::array<std::array<QRgb, 2>, 22> colours{
        {{0x566173, 0xaab4c3}, {0xe69f00, 0xf5b82e}, {0x009e73, 0x2fc79a}, {0x0b6bb0, 0x5b9df0}, {0xb8609b, 0xdc93c3},
         {0x2ba8d8, 0x62d0f0}, {0xd55e00, 0xf58a3d}, {0x8f9a1f, 0xc5cf52}, {0x9c3848, 0xc9505a}, {0x8d99b0, 0x66738b},
         {0xd6204b, 0xff5f7e}, {0x9aa3b0, 0x7b8594}, {0xedf0f4, 0x2a303a}, {0x0b6bb0, 0x5b9df0}, {0xd55e00, 0xf58a3d},
         {0x009e73, 0x2fc79a}, {0xb8609b, 0xdc93c3}, {0xe69f00, 0xf5b82e}, {0x566173, 0xaab4c3}, {0x7a5230, 0xb98c63},
         {0x6a4fc4, 0xa592f2}, {0xa8420a, 0xffb380}}};
    static_assert(colours.size() == static_cast<size_t>(Hue::Stationary) + 1);
    return colours[static_cast<size_t>(hue)][isDark ? 1 : 0];
}

const Theme& Theme::light() {
    static const Theme theme{.isDark = false,
                             .window = 0xf3f5f8,
                             .surface = 0xffffff,
                             .border = 0xd9dee6,
                             .grid = 0xe9ecf1,
                             .text = 0x1c2430,
                             .quiet = 0x5d6878,
                             .faint = 0xa6aebb,
                             .accent = 0x0b6bb0,
                             .link = 0x0b6bb0,
                             .highlight = 0xe2eefa,
                             .good = 0x00795a,
                             .warning = 0xa86500,
                             .alarm = 0xc81e45};
    return theme;
}

const Theme& Theme::dark() {
    static const Theme theme{.isDark = true,
                             .window = 0x14171c,
                             .surface = 0x1e222a,
                             .border = 0x343b47,
                             .grid = 0x2b313b,
                             .text = 0xe6eaf0,
                             .quiet = 0x9ca7b7,
                             .faint = 0x5d6776,
                             .accent = 0x2f7fd6,
                             .link = 0x77b1f7,
                             .highlight = 0x24374f,
                             .good = 0x45d1a6,
                             .warning = 0xf5b82e,
                             .alarm = 0xff7590};
    return theme;
}

const Theme& Theme::current() {
    return qApp->property("darkTheme").toBool() ? dark() : light();
}

void Theme::apply() const {
    if (!qApp->property("darkTheme").isValid()) {
        QApplication::setStyle("Fusion");
        QApplication::setFont(typeface(13));
    }
    qApp->setProperty("darkTheme", isDark);
    QPalette palette(surface, window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, faint);
    }
    palette.setColor(QPalette::Base, surface);
    palette.setColor(QPalette::PlaceholderText, quiet);
    palette.setColor(QPalette::Highlight, accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    QApplication::setPalette(palette);

    QFile file(":/theme.qss");
    QString sheet = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    for (const auto& [name, colour] : {std::pair("@window", window),
                                       {"@surface", surface},
                                       {"@border", border},
                                       {"@grid", grid},
                                       {"@text", text},
                                       {"@quiet", quiet},
                                       {"@faint", faint},
                                       {"@accent", accent},
                                       {"@link", link},
                                       {"@highlight", highlight},
                                       {"@good", good},
                                       {"@warning", warning},
                                       {"@alarm", alarm}}) {
        sheet.replace(name, colour.name());
    }
    qApp->setStyleSheet(sheet);
}

QFont typeface(double pixels, QFont::Weight weight) {
    QFont font("Inter");
    font.setStyleHint(QFont::SansSerif);
    font.setPixelSize(std::max(static_cast<int>(std::lround(pixels)), 1));
    font.setWeight(weight);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto part = [&](int a, int b) { return static_cast<int>(std::lerp(a, b, std::clamp(share, 0.0, 1.0))); };
    return {part(from.red(), to.red()), part(from.green(), to.green()), part(from.blue(), to.blue())};
}

}  // namespace capp
