#pragma once

#include <functional>
#include <initializer_list>
#include <string_view>

#include <gtest/gtest.h>

#include <stillpoint/error.hpp>

namespace test {

/// Whether `text` holds each of `parts`.
inline testing::AssertionResult mentions(std::string_view text,
                                         std::initializer_list<std::string_view> parts) {
    for (const std::string_view part : parts) {
        if (text.find(part) == std::string_view::npos) {
            return testing::AssertionFailure() << '"' << part << "\" is missing from: " << text;
        }
    }
    return testing::AssertionSuccess();
}

/// Whether `action` throws an Error of this code, whose message holds each of `parts`.
inline testing::AssertionResult fails(const std::function<void()>& action,
                                      stillpoint::ErrorCode code,
                                      std::initializer_list<std::string_view> parts) {
    try {
        action();
    } catch (const stillpoint::Error& error) {
        if (error.code() == code) return mentions(error.what(), parts);
        return testing::AssertionFailure() << "wrong code for: " << error.what();
    }
    return testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace test

/// EXPECT_ERROR((expression), InvalidArgument, "part of the message", ...)
#define EXPECT_ERROR(expression, code, ...)                           \
    EXPECT_TRUE(::test::fails([&] { static_cast<void>(expression); }, \
                              ::stillpoint::ErrorCode::code, {__VA_ARGS__}))
