#pragma once

#include <QFont>
#include <QString>
#include <string_view>

namespace capp {

/// Text as it is painted, on the screen and in files, and the font to measure and paint it with.
struct Lettering {
    Lettering(std::string_view words, const QFont& type);

    QString text;
    QFont font;
};

}  // namespace capp
