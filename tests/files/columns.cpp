// savetxt, CSV, FROSTT, and the files of the Tensor Toolbox and Octave.
#include "files/reading.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;
using namespace std::string_literals;

BOOST_AUTO_TEST_SUITE(columns)

std::string utf16(std::string_view ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

BOOST_AUTO_TEST_CASE(kets_and_amplitudes) {
  const std::string clean = "ket\tamplitude\r\n001\t0.5\r\n110\t-1.25\r\n";
  check_reads(
      {clean,
       "\xEF\xBB\xBF" + clean,
       "\xFF\xFE" + utf16(clean, false),
       "\xFE\xFF" + utf16(clean, true),
       utf16(clean, false),
       "ket,amplitude\r001,0.5\r110,-1.25",
       "Zustand f\xFCr Lauf 7\r\n\r\nKET;Wert\r\n|001>;0,5\r\n;\r\n|110>;-1,25\r\n;\r\n",
       "\x8F\x81 7\nket,amplitude\n001,0.5\n110,-1.25\n",
       "sep=;\nBasis state;Amplitude;\n'001;5E-1;\n=\"110\";\u22121,25;\n",
       "Run,7\nDate,2024-01-02\n\nAmplitude, Ket, Remark\n[-],[-],\n0.5, 001, a\n-1.25, 110\n",
       "\"ket\",\"amplitude\"\n\"001\",\"0,5\"\n\"110\",\"-1,25\"\n",
       ",ket,amplitude\n0,001,(0.5+0j)\n1,110,(-1.25+0j)\n",
       "ket,Re(a),Im(a),probability\n|0,0,1\u27e9,1/2,0,0.25\n|1,1,0\u27e9,-sqrt(25/16),0,1\n",
       "ket,modulus,phase (deg)\n001,0.5,0\n110,1.25,180\n",
       "ket,amplitude,phase\n001,0.5,0\n110,1.25,pi\n",
       "q1,q2,q3,amplitude\n0,0,1,0.5\n1,1,0,-1.25\n",
       "001,0.5\n110,-1.25\n",
       "Amplitudes\n001,0.5\n110,-1.25\n",
       "W(3) state, run x1\nket,amplitude\n001,0.5\n110,-1.25\n",
       "001: 0.5\n110: -1.25\n",
       "|001>: 0.5\n|110>: -1.25\n",
       "001 0,5\n110 -1,25\n",
       "001 0.5 0\n110 -1.25 0\n",
       "|001>  0.5\n|110>  -1.25\n",
       "0.5 |001>\n-1.25 |110>\n",
       "0.5 |001>\n- |110> - 0.25 |110>\n"},
      "0.5|001> - 1.25|110>");
}

BOOST_AUTO_TEST_CASE(lost_leading_zeros) {
  const char* damaged = "ket,amplitude\n1,1\n10,2\n100,3\n";
  check_refused({damaged, "ket,amplitude\n0,1\n1,2\n", "1,0.5\n10,0.5\n100,0.5\n",
                 "ket;amplitude\n1,01E+11;1\n"},
                "leading zeros");
  check_reads({damaged}, "|001> + 2|010> + 3|100>", {.dims = {2, 2, 2}});
}

BOOST_AUTO_TEST_CASE(flat_vectors) {
  check_reads({"5.000e-01\n0.000e+00\n0.000e+00\n-2.500e-01\n", "0.5 0 0 -0.25", "0.5,0,0,-0.25\n",
               "# psi\n0.5D0\n0\n\n0\n-25d-2\n", "0,5\n0\n0\n-0,25\n", "0,5;0;0;-0,25",
               "0,50\n0,00\n0,00\n-0,25\n", "# |psi>\n0.5\n0\n0\n-0.25\n",
               "Amplitudes of |psi>\n0.5\n0\n0\n-0.25\n",
               "4-element Vector{Float64}:\n 0.5\n 0.0\n 0.0\n -0.25\n",
               "amplitude\n0,5\n0,0\n0,0\n-0,25\n", "1/2\n0\n0\n-1/sqrt(16)\n",
               "index,value\n0,0.5\n1,0\n2,0\n3,-0.25\n", ",0\n0,0.5\n1,0\n2,0\n3,-0.25\n"},
              "|00>/2 - |11>/4");
  check_reads({" (5e-1+-1e0j)\n (0+0j)\n (0+0j)\n (0+2j)\n", "(0.5,-1)\n(0,0)\n(0,0)\n(0,2)\n",
               "psi =\n\n  0.5 - 1.0i\n  0.0 + 0.0i\n  0.0 + 0.0i\n  0.0 + 2.0i\n",
               "# re im\n0.5 -1\n0 0\n0 0\n0 2\n", "real,imag\n0.5,-1\n0,0\n0,0\n0,2\n",
               "0.5 -1.0j\n0.0 +0.0j\n0.0 +0.0j\n0.0 +2.0j\n"},
              "(1/2 - i)|00> + 2i|11>");
}

BOOST_AUTO_TEST_CASE(two_columns_are_ambiguous) {
  const char* text = "0.5 -1.0\n0.0 0.0\n0.0 0.0\n0.0 2.0\n";
  check_refused({text}, "real and imaginary parts, or a matrix");
  check_reads({text}, "(1/2 - i)|00> + 2i|11>", {.dims = {2}});
  check_reads({text}, "|00>/2 - |01> + 2|31>", {.dims = {4, 2}});
}

BOOST_AUTO_TEST_CASE(matrices_and_indices) {
  check_reads({"1.0 0.0 0.0\n0.0 0.0 2.0\n", "1,0,0\n0,0,2.0\n", "1 0 0\n0 0 2\n"}, "|00> + 2|12>");
  check_reads({"1 0 0\n0 1 0\n0 0 1\n"}, "|00> + |11> + |22>");
  check_reads(
      {"# FROSTT\n1 1 2 1.0\n2 3 1 -2.0\n", "0 0 1 1.0\n1 2 0 -2.0\n", "1 1 2 1\n2 3 1 -2\n",
       "sptensor\n3\n2 3 2\n2\n1 1 2 1\n2 3 1 -2\n", "SPTENSOR\n3\n2 3 2\n2\n0 0 1 1\n1 2 0 -2",
       "tensor\n3\n2 3 2\n0\n0\n0\n0\n0\n-2\n1\n0\n0\n0\n0\n0\n",
       ("# Created by Octave\n# name: A\n# type: matrix\n# ndims: 3\n 2 3 2\n"
        " 0\n 0\n 0\n 0\n 0\n -2\n 1\n 0\n 0\n 0\n 0\n 0\n")},
      "|001> - 2|120>");
  check_reads({"1 1 1 1.0\n"
               "2 2 2 1.0\n"},
              "|111> + |222>", {.base = 0});
  BOOST_TEST(warns("1 1 2 1\n2 3 1 -2\n", "for a matrix, give --dims 2,4"));
  BOOST_TEST(warns("1 1 1 1.0\n1 1 1 1.0\n", "twice"));
  check_refused({"1 2 3\n4 5 6\n"}, "may be a matrix, or indices");
  BOOST_TEST(!read_state("1 1 2 1.0\n2 3 1 -2.0\n", {}, {}).is_state);
}

BOOST_AUTO_TEST_CASE(errors_name_the_line) {
  const std::string head = "ket,amplitude\n00,0.5\n11,";
  check_refused({head + "nan", head + "n/a", head + "#DIV/0!", head, head + "1 234", head + "(0.5)",
                 head + "2024-01-02", head + "1/2/2024", head + "0,5", head + "\"0,5\"",
                 head + "0.5-", head + "50%", head + "1\nTotal,1"},
                "line ");
  check_refused({"ket,amplitude\n00,about 0.5\n11,1\n"}, "line 2");
  check_refused({"ket,amplitude\n00,\"1,234\"\n11,1\n"}, "thousands");
  check_refused({"ket,probability\n00,0.5\n11,0.5\n"}, "do not determine");
  check_refused({"ket\n00\n01\n10\n11\n"}, "there are kets");
  check_refused({"ket,amplitude\n"}, "no amplitudes");
  check_refused({"1.0\n2.0\n...\n3.0\n4.0\n"}, "line 3: the printout is cut");
  check_refused({"1.0 2.0\n3.0\n"}, "line 2");
  check_refused({"tensor\n2\n2 2\n1\n2\n3\n", "sptensor\n2\n2 2\n2\n1 1 1\n"}, "cut short");
  check_refused({"tensor\n1\n2\n1\n2\n3\n"}, "line 6, column 1: there are more");
  check_refused({"sptensor\n2\n2 2\n1\n1 3 1\n"}, "party 2 has the label 3");
  check_refused({"", " \r\n", "\xEF\xBB\xBF"}, "empty");
  check_refused({"\x01\x02\x03"}, "binary");
  check_refused({"\xFF\xFE|\0"s + "0"}, "UTF-16");
}

BOOST_AUTO_TEST_SUITE_END()
