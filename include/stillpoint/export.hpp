#pragma once

/// Marks what a shared build exports. Everything else in the library is hidden.
#if defined(_WIN32) && defined(STILLPOINT_BUILDING_SHARED)
#define STILLPOINT_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define STILLPOINT_API __attribute__((visibility("default")))
#else
#define STILLPOINT_API
#endif

namespace stillpoint::detail {

/// The library's own way to the implementation behind a public class.
struct Access;

}  // namespace stillpoint::detail
