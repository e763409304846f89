// .npy, .npz and .mat, and arrays handed over in memory.
#include <fmt/core.h>

#include "files/reading.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;
using namespace std::string_literals;

BOOST_AUTO_TEST_SUITE(binary)

const std::string counting =
    "(-3|000> - 2|001> - |010> + |020> + 2|021> + 3|100> + 4|101> + 5|110> + 6|111> + 7|120> + "
    "8|121>)";

std::string stored(const char* name) { return read_file(std::string(TEST_DATA "/") + name); }

std::string npy(std::string_view descr, std::string_view shape, const std::string& data,
                bool fortran = false, char version = 1) {
  const std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': ({}), }}\n", descr,
                  fortran ? "True" : "False", shape);
  return "\x93NUMPY"s + version + '\0' + static_cast<char>(header.size()) +
         std::string(version == 1 ? 1 : 3, '\0') + header + data;
}

BOOST_AUTO_TEST_CASE(numeric_types_and_byte_orders) {
  check_reads({npy("|b1", "2,", "\1\1"), npy("|u1", "2L,", "\1\1", false, 2),
               npy("<i2", "1, 2", "\1\0\1\0"s, false, 3), npy(">f2", "2, 1", "\x3C\0\x3C\0"s)},
              "|0> + |1>");
  check_reads({npy(">i2", "2,", "\xFF\xFE\x01\x00"s)}, "-2|0> + 256|1>");
  check_reads({npy("<u8", "2,", std::string(8, '\xFF') + std::string(8, '\0'))}, "(2^64 - 1)|0>");
  check_reads({npy(">i8", "2,", "\x80\0\0\0\0\0\0\0\x7F\xFF\xFF\xFF\xFF\xFF\xFF\xFF"s)},
              "-2^63|0> + (2^63 - 1)|1>");
  check_reads({npy("<f2", "2,", "\x01\x00\xFF\xFB"s)}, "2^-24|0> - 65504|1>");
  check_reads({npy(">c8", "2,", "\x3D\xCC\xCC\xCD\xC0\0\0\0\0\0\0\0\0\0\0\0"s)},
              "(13421773/2^27 - 2i)|0>");
  check_reads({stored("longdouble.npy")}, "(1 + 2^-63)|00> - 3i|11>");
  const std::string zeros(13, '\0');
  check_reads({npy(">f16", "2,", "\x3F\xFF" + zeros + "\x01\xC0\x00\x80"s + zeros)},
              "(1 + 2^-112)|0> - 3|1>");
}

BOOST_AUTO_TEST_CASE(memory_orders) {
  check_reads({npy("|i1", "2, 3", "\1\2\3\4\5\6"), npy("|i1", "2, 3", "\1\4\2\5\3\6", true),
               npy("|i1", "2, 1, 3", "\1\4\2\5\3\6", true)},
              "|00> + 2|01> + 3|02> + 4|10> + 5|11> + 6|12>");
}

BOOST_AUTO_TEST_CASE(bad_npy) {
  check_refused({npy("<f8", "4,", "12345678"), npy("<f8", "1099511627776,", ""), "\x93NUMPY\1"},
                "cut short");
  check_refused({npy("<f8", "4294967296, 4294967296", "")}, "past the limit");
  check_refused({npy("|i1", "2,", "\1\1") + npy("|i1", "2,", "\1\1")}, "several arrays");
  check_refused({npy(">f2", "2,", "\x3C\0\x7E\0"s)}, "entry 1: an amplitude is NaN");
  check_refused({stored("pickle.npy"), "\x80\x04\x95"}, "pickle");
  check_refused({stored("records.npy"), npy("<U1", "2,", "a\0\0\0b\0\0\0"s)}, "not numeric");
  check_refused({npy("|i1", "2,", "\0\0"s)}, "zero");
  check_refused({npy("|i1", "0,", "")}, "empty");
  check_refused({npy("|i1", "", "\1")}, "single number");
}

#ifdef ZEIG_LIBZIP
BOOST_AUTO_TEST_CASE(npz) {
  std::string bytes = stored("compressed.npz");
  check_reads({bytes}, "(1 - 2i)" + counting);
  check_refused({stored("several.npz")}, "several arrays ('psi', 'phi')");
  check_refused({bytes.substr(0, bytes.size() - 30)}, "damaged");
  bytes[150] ^= 1;
  check_refused({bytes}, "damaged");
}
#endif

#ifdef ZEIG_MATIO
BOOST_AUTO_TEST_CASE(mat) {
  check_reads({stored("v5.mat")}, counting);
  check_reads({stored("v7.mat"), stored("v73.mat")}, "(1 - 2i)" + counting);
  check_reads({stored("sparse.mat")}, "|001>/2 + i|010>/4 - 2|100>");
  BOOST_TEST(same_state(load_state(TEST_DATA "/v5.mat", {}, {}).state, counting));
  check_refused({stored("several.mat")}, "several arrays ('psi', 'phi')");
  check_refused({stored("struct.mat")}, "structure");
  for (const char* name : {"v7.mat", "v73.mat", "sparse.mat"}) {
    const std::string bytes = stored(name);
    check_refused({bytes.substr(0, bytes.size() - 9), bytes.substr(0, 100)}, "cut short");
  }
}
#endif

BOOST_AUTO_TEST_CASE(errors_name_the_file) {
  BOOST_TEST(refused([] { load_state(TEST_DATA, {}, {}); }, "data: this is a folder"));
  BOOST_TEST(refused([] { load_state(TEST_DATA "/none", {}, {}); }, "none: No such file"));
  BOOST_TEST(refused([] { load_state(TEST_DATA "/pickle.npy", {}, {}); }, "pickle.npy: the array"));
}

BOOST_AUTO_TEST_CASE(flat_vectors) {
  const std::vector<Number> six = {0, 1, 0, 0, 0, 2};
  BOOST_TEST(same_state(array_state(six, {6}, {.dims = {2, 3}}).state, "|01> + 2|12>"));
  BOOST_TEST(same_state(array_state(six, {6, 1}, {.dims = {2, 3}, .little_endian = true}).state,
                        "|10> + 2|12>"));
  BOOST_TEST(refused([&] { array_state(six, {6}, {}); }, "--dims"));
  BOOST_TEST(refused([&] { array_state(six, {6}, {.dims = {2}}); }, "does not fit"));
  BOOST_TEST(refused([&] { array_state(six, {2, 3}, {.dims = {3, 2}}); }, "does not match"));
  BOOST_TEST(refused([&] { array_state(six, {2, 2}, {}); }, "needs 4 values"));
  const Input qutrits = array_state({0, 1, 0, 0, 0, 0, 0, 0, 2}, {1, 9}, {});
  BOOST_TEST(same_state(qutrits.state, "|01> + 2|22>"));
  BOOST_TEST(qutrits.is_state);
  BOOST_TEST(qutrits.notes.at(0).find("2 qutrits") != std::string::npos);
  BOOST_TEST(!array_state(six, {2, 3}, {}).is_state);
}

BOOST_AUTO_TEST_CASE(kets_in_memory) {
  BOOST_TEST(
      same_state(ket_state({1, 1, 2, 3, 1, 1}, {1, 2, 3}, {.base = 1}).state, "4|00> + 2|12>"));
  BOOST_TEST(refused([] { ket_state({0, 2}, {1}, {.dims = {2}}); }, "party 2 has the label 2"));
  BOOST_TEST(refused([] { ket_state({0, 1, 1}, {1, 1}, {}); }, "unequal"));
  BOOST_TEST(refused([] { ket_state({}, {}, {}); }, "no amplitudes"));
}

BOOST_AUTO_TEST_SUITE_END()
