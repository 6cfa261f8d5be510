#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

namespace capp {

class DatabaseError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Another program holds the file, or was cut off while it did. The message is for the user.
class DatabaseLocked : public DatabaseError {
public:
    using DatabaseError::DatabaseError;
};

/// Bytes that are bound as a BLOB and not as text.
struct Blob {
    std::string_view bytes;
};

/// A prepared statement. Values only ever reach SQLite as bound parameters.
class Statement {
public:
    Statement(sqlite3* database, const char* sql);

    /// The values must outlive the stepping.
    template <typename... Values>
    Statement& bind(const Values&... values) {
        int index = 0;
        (bindOne(++index, values), ...);
        return *this;
    }
    /// Moves to the next row; false when there is none.
    bool next();

    std::int64_t integer(int column) const;
    double real(int column) const;
    /// Of a text or a BLOB. It lasts until the next row.
    std::string_view bytes(int column) const;

private:
    void bindOne(int index, std::int64_t value);
    void bindOne(int index, double value);
    void bindOne(int index, std::string_view text);
    void bindOne(int index, Blob blob);
    void check(int code) const;

    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
};

/// An SQLite connection that throws DatabaseError.
class Database {
public:
    enum class Access { Read, Write };
    Database(const std::filesystem::path& path, Access access);

    void execute(const char* sql);
    Statement query(const char* sql) { return {handle_.get(), sql}; }
    /// Runs an INSERT and gives the new row's id.
    template <typename... Values>
    std::int64_t insert(const char* sql, const Values&... values) {
        query(sql).bind(values...).next();
        return lastId();
    }

private:
    std::int64_t lastId() const;

    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

}  // namespace capp
