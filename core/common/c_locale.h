#pragma once

#include "core/os/process.h"

namespace capp {

/// Gives this thread decimal points while it lives, for a C library that prints numbers in the user's locale.
class CLocale {
public:
    CLocale() : before_(enterCLocale()) {}
    ~CLocale() { leaveCLocale(before_); }
    CLocale(const CLocale&) = delete;
    CLocale& operator=(const CLocale&) = delete;

private:
    void* before_;
};

}  // namespace capp
