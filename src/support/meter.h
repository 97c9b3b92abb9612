#pragma once

#include <cstddef>
#include <memory>
#include <vector>

/// Counts the memory of the tables and polynomials of the hyperlogarithm engine.
namespace risch::meter {

/// The limit, in millions of bytes.
[[nodiscard]] double& limit_in_megabytes();

/// Throws a std::bad_alloc that names the limit if the bytes pass it, and then counts nothing.
void charge(std::size_t bytes);
void refund(std::size_t bytes) noexcept;

template <class T> struct allocator {
    using value_type = T;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): a deque allocates pointers too
    static constexpr std::size_t size = sizeof(T);

    allocator() = default;
    template <class Other> allocator(const allocator<Other>& /*other*/) noexcept {}

    [[nodiscard]] T* allocate(std::size_t count) {
        charge(count * size);
        try {
            return std::allocator<T>().allocate(count);
        } catch (...) {
            refund(count * size);
            throw;
        }
    }
    void deallocate(T* block, std::size_t count) noexcept {
        refund(count * size);
        std::allocator<T>().deallocate(block, count);
    }
    friend bool operator==(allocator /*a*/, allocator /*b*/) { return true; }
    friend bool operator!=(allocator /*a*/, allocator /*b*/) { return false; }
};

template <class T> using vector = std::vector<T, allocator<T>>;

} // namespace risch::meter
