#include "core/project/database.h"

#include <sqlite3.h>

namespace capp {
namespace {

constexpr int lockPatienceMs = 1000;

[[noreturn]] void throwLastError(sqlite3* database) {
    if (sqlite3_errcode(database) == SQLITE_BUSY) {
        throw DatabaseLocked("the project is locked by another program; close it there, and try again");
    }
    if (sqlite3_extended_errcode(database) == SQLITE_READONLY_ROLLBACK) {
        throw DatabaseLocked(
            "the project is locked by a change that another program left unfinished; reading it once with "
            "`sqlite3` takes that change back");
    }
    throw DatabaseError(sqlite3_errmsg(database));
}

}  // namespace

Statement::Statement(sqlite3* database, const char* sql) : statement_(nullptr, sqlite3_finalize) {
    sqlite3_stmt* prepared = nullptr;
    if (sqlite3_prepare_v2(database, sql, -1, &prepared, nullptr) != SQLITE_OK) {
        throwLastError(database);
    }
    statement_.reset(prepared);
}

void Statement::check(int code) const {
    if (code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE) {
        throwLastError(sqlite3_db_handle(statement_.get()));
    }
}

void Statement::bindOne(int index, std::int64_t value) {
    check(sqlite3_bind_int64(statement_.get(), index, value));
}

void Statement::bindOne(int index, double value) {
    check(sqlite3_bind_double(statement_.get(), index, value));
}

// A null pointer would be stored as NULL, not as an empty text.
void Statement::bindOne(int index, std::string_view text) {
    check(sqlite3_bind_text64(statement_.get(), index, text.empty() ? "" : text.data(), text.size(), nullptr,
                              SQLITE_UTF8));
}

void Statement::bindOne(int index, Blob blob) {
    check(sqlite3_bind_blob64(statement_.get(), index, blob.bytes.empty() ? "" : blob.bytes.data(), blob.bytes.size(),
                              nullptr));
}

bool Statement::next() {
    const int code = sqlite3_step(statement_.get());
    check(code);
    return code == SQLITE_ROW;
}

std::int64_t Statement::integer(int column) const {
    return sqlite3_column_int64(statement_.get(), column);
}

double Statement::real(int column) const {
    return sqlite3_column_double(statement_.get(), column);
}

std::string_view Statement::bytes(int column) const {
    const auto* data = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
    return {data, static_cast<size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

Database::Database(const std::filesystem::path& path, Access access) : handle_(nullptr, sqlite3_close) {
    sqlite3* opened = nullptr;
    // An absolute path cannot be taken for ":memory:" or a URI.
    const int code = sqlite3_open_v2(std::filesystem::absolute(path).c_str(), &opened,
                                     access == Access::Read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE, nullptr);
    handle_.reset(opened);
    if (code != SQLITE_OK) {
        throw DatabaseError(sqlite3_errstr(code));
    }
    sqlite3_busy_timeout(opened, lockPatienceMs);
    execute("PRAGMA foreign_keys = ON; PRAGMA trusted_schema = OFF");
    // A project has neither, and a view could make reading it endless.
    sqlite3_db_config(opened, SQLITE_DBCONFIG_ENABLE_VIEW, 0, nullptr);
    sqlite3_db_config(opened, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, nullptr);
}

void Database::execute(const char* sql) {
    if (sqlite3_exec(handle_.get(), sql, nullptr, nullptr, nullptr) != SQLITE_OK) {
        throwLastError(handle_.get());
    }
}

std::int64_t Database::lastId() const {
    return sqlite3_last_insert_rowid(handle_.get());
}

}  // namespace capp
