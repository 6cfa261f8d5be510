#include "ui/theme/lettering.h"

#include <algorithm>
#include <utility>

#include "core/common/printable.h"
#include "ui/theme/theme.h"

namespace capp {
namespace {

/// Whether its form or place can depend on its neighbours, as in Arabic or with a combining accent.
bool needsShaping(QChar character) {
    const QChar::Script script = character.script();
    return script != QChar::Script_Common && script != QChar::Script_Latin && script != QChar::Script_Greek &&
           script != QChar::Script_Cyrillic;
}

}  // namespace

Lettering::Lettering(std::string_view words, const QFont& type) : text(qs(printable(words))), font(type) {
    // Inter swaps − + = beside digits for forms that have no character, which a search or copy in a PDF would lose.
    if (std::ranges::none_of(std::as_const(text), needsShaping)) {
        font.setStyleStrategy(QFont::PreferNoShaping);
    }
}

}  // namespace capp
