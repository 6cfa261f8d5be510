#pragma once

#include <QColor>
#include <QFont>
#include <QString>
#include <string_view>

#include "core/results/chart.h"

namespace capp {

struct Theme {
    bool isDark = false;
    QColor window;
    QColor surface;
    QColor border;
    QColor grid;
    QColor text;
    QColor quiet;
    QColor faint;
    QColor accent;
    QColor link;
    QColor highlight;
    QColor good;
    QColor warning;
    QColor alarm;

    /// After the palette of Okabe and Ito, which colour-blind readers can tell apart.
    QColor of(Hue hue) const;

    static const Theme& light();
    static const Theme& dark();
    /// The one last applied.
    static const Theme& current();
    /// Sets the application's style, palette and font.
    void apply() const;
};

/// Sized in pixels and unhinted, so that a layout is the same on a screen, in an image and in a PDF.
QFont typeface(double pixels, QFont::Weight weight = QFont::Normal);

QColor withAlpha(QColor colour, double alpha);
QColor mixed(const QColor& from, const QColor& to, double share);

inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

}  // namespace capp
