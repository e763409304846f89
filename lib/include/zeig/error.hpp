// The exceptions that zeig throws.
#pragma once

#include <stdexcept>

#define ZEIG_API __attribute__((visibility("default")))

namespace zeig {

/// The base of every exception below.
class ZEIG_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input is malformed, past a stated limit, or outside what the chosen method covers.
class ZEIG_API InputError : public Error {
 public:
  using Error::Error;
};

/// The call was cancelled, or ran out of time, before it had anything to return.
class ZEIG_API Interrupted : public Error {
 public:
  using Error::Error;
};

/// One of zeig's own soundness checks failed. This is a bug; no result is returned.
class ZEIG_API InternalError : public Error {
 public:
  using Error::Error;
};

}  // namespace zeig
