#pragma once

// This process and its surroundings.

#include <atomic>
#include <cstddef>
#include <filesystem>

namespace capp {

int processId();
std::filesystem::path runningProgram();
size_t usableCores();
bool stderrIsTerminal();

/// From now on, Ctrl+C or a request to end raises the flag, so that the program can tidy up. A second one ends it.
const std::atomic<bool>& catchInterrupts();

/// False for a variable that is empty, too.
bool hasEnvironment(const char* name);
/// A null value removes the variable.
void setEnvironment(const char* name, const char* value);

/// Puts this thread in the C locale, and gives what leaveCLocale() takes to undo that.
void* enterCLocale();
void leaveCLocale(void* before);

}  // namespace capp
