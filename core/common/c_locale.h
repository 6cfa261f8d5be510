#pragma once

#include <clocale>

namespace capp {

/// Gives this thread decimal points while it lives, for a C library that prints numbers in the user's locale.
class CLocale {
public:
    CLocale() : before_(uselocale(newlocale(LC_ALL_MASK, "C", nullptr))) {}
    ~CLocale() { freelocale(uselocale(before_)); }
    CLocale(const CLocale&) = delete;
    CLocale& operator=(const CLocale&) = delete;

private:
    locale_t before_;
};

}  // namespace capp
