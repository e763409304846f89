// A file is read rightly when it gives exactly the state of an expression written out by hand.
#pragma once

#include <boost/test/unit_test.hpp>
#include <initializer_list>
#include <string>
#include <string_view>

#include "files/read.hpp"
#include "support/check.hpp"

namespace zeig::core::testing {

inline bool same_state(const AnyState& found, std::string_view expression) {
  const Tensor a = expanded(found);
  const Tensor b = tensor(expression);
  bool same = a.dims() == b.dims() && a.size() == b.size();
  for (std::size_t k = 0; same && k < a.size(); ++k) {
    same = b.find(a.ket(k)) == k && equal(a.amplitude(k), b.amplitude(k)) == Truth::yes;
  }
  return same;
}

inline void check_reads(std::initializer_list<std::string_view> files, std::string_view expression,
                        const ReadOptions& options = {}) {
  for (const std::string_view bytes : files) {
    try {
      const Input input = read_state(bytes, options, {});
      BOOST_TEST(same_state(input.state, expression),
                 bytes << "\n  was read as " << expression_of(input.state));
    } catch (const InputError& error) {
      BOOST_ERROR(bytes << "\n  was refused: " << error.what());
    }
  }
}

inline void check_refused(std::initializer_list<std::string_view> files, std::string_view words,
                          const ReadOptions& options = {}) {
  for (const std::string_view bytes : files) {
    try {
      const Input input = read_state(bytes, options, {});
      BOOST_ERROR(bytes << "\n  was read as " << expression_of(input.state));
    } catch (const InputError& error) {
      BOOST_TEST(std::string_view(error.what()).find(words) != std::string_view::npos,
                 bytes << "\n  was refused with: " << error.what());
    }
  }
}

inline bool warns(std::string_view bytes, std::string_view words) {
  for (const std::string& warning : read_state(bytes, {}, {}).warnings) {
    if (warning.find(words) != std::string::npos) return true;
  }
  return false;
}

}  // namespace zeig::core::testing
