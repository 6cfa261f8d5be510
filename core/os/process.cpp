#include "core/os/process.h"

#include <clocale>
#include <csignal>
#include <cstdlib>

#include <sched.h>
#include <unistd.h>

namespace capp {
namespace {

std::atomic<bool> interrupted{false};  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables): set by signals

extern "C" void onInterrupt(int signal) {
    interrupted = true;
    static_cast<void>(std::signal(signal, SIG_DFL));
}

}  // namespace

int processId() {
    return getpid();
}

std::filesystem::path runningProgram() {
    return std::filesystem::read_symlink("/proc/self/exe");
}

size_t usableCores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<size_t>(CPU_COUNT(&cores)) : 1;
}

bool stderrIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

const std::atomic<bool>& catchInterrupts() {
    static_cast<void>(std::signal(SIGINT, onInterrupt));
    static_cast<void>(std::signal(SIGTERM, onInterrupt));
    return interrupted;
}

bool hasEnvironment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0';
}

void setEnvironment(const char* name, const char* value) {
    if (value == nullptr) {
        unsetenv(name);
    } else {
        setenv(name, value, 1);
    }
}

void* enterCLocale() {
    return uselocale(newlocale(LC_ALL_MASK, "C", nullptr));
}

void leaveCLocale(void* before) {
    freelocale(uselocale(static_cast<locale_t>(before)));
}

}  // namespace capp
