// JSON, and what Python, NumPy, QuTiP, Qiskit, MATLAB, Mathematica and Julia print.
#include "files/reading.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;

BOOST_AUTO_TEST_SUITE(lists)

BOOST_AUTO_TEST_CASE(one_vector_in_many_spellings) {
  check_reads(
      {"[0.1, -0.5j, 0, (2+1j)]",
       "[ 0.1+0.j   0. -0.5j  0. +0.j\n  2. +1.j ]",
       "array([0.1+0.j , 0. -0.5j, 0. +0.j ,\n       2. +1.j ], dtype=complex64)",
       "psi = np.array([1/10, -1j/2, 0, 2 + 1j])  # a comment",
       "Final state:\n[[ 0.1+0.j ]\n [ 0. -0.5j]\n [ 0. +0.j ]\n [ 2. +1.j ]]\n",
       "[np.float64(0.1), np.complex128(-0.5j), np.longdouble('0.0'), np.complex128(2+1j)]",
       "tensor([0.1000+0.0000j, -0.0000-0.5000j, 0.0000+0.0000j, 2.0000+1.0000j])",
       "Matrix([[1/10], [-I/2], [0], [2 + I]])",
       "[0.1 -0.5i 0 2+1i]",
       "|psi> = [0.1 -0.5i 0 2+1i]",
       "(0.1, -0.5j, 0, (2+1j))",
       "[0.1, -0.5j, 0, 2+1j]  # |00> to |11>",
       "{0.10\\\n00, -I/2, 0, \\\n2 + I}",
       "psi = [0.1; -0.5i; 0; 2 + 1i]; % a comment",
       "[0.1 0.5i 0 2-1i]'",
       "double([0.1 -0.5i 0 2+1i]).'",
       "[1 -5i 0 20+10i]/10",
       "1/10*[1, -5i, 0, 20+10i]",
       "[0.1\n-0.5i\n0\n2+1i]",
       "(* state *)\n{1.`16.*^-1, -1/2 I, 0, (* last *)\n Complex[2, 1]}",
       "Out[3]= {{1/Sqrt[100]}, {E^(-I Pi/2)/2}, {0}, {2 + I}}",
       "ComplexF64[0.1 + 0.0im, 0.0 - 0.5im, 0.0 + 0.0im, 2.0 + 1.0im]",
       R"([0.1, "-i/2", 0, {"re": 2, "im": 1}])",
       R"({"dims": [2, 2], "amplitudes": [[0.1, 0], [0, -0.5], [0, 0], [2, 1]]})",
       R"({"name": "run 7", "Real": [0.1, 0, 0, 2], "Imag": [0, -0.5, 0, 1]})",
       R"({"state": "0.1|00> - i/2|01> + (2+i)|11\u27e9"})",
       "// a comment\n{\n \"00\": 1e-1,\n \"|01>\": [0, -0.5],\n \"1,1\": \"2+i\",\n}\n",
       "{np.str_('00'): np.complex128(0.1+0j), np.str_('01'): -0.5j, np.str_('11'): (2+1j)}",
       "{(0, 0): 0.1, (0, 1): -0.5j, (1, 1): 2+1j}",
       R"([{"ket": "00", "amplitude": 0.1}, {"ket": [0, 1], "re": 0, "im": -0.5},
           {"ket": "11", "amplitude": [2, 1]}])",
       "```json\n[0.1, \"-0.5i\", 0, \"2+i\"]\n```\n"},
      "0.1|00> - i/2|01> + (2+i)|11>");
}

BOOST_AUTO_TEST_CASE(several_axes) {
  check_reads({"[[1, 2, 3], [4, 5, -6]]", "[[ 1  2  3]\n [ 4  5 -6]]", "[1 2 3;4 5 -6]",
               "A = [1, 2, 3\n     4, 5, -6];", "[1 2 3\n 4 5 -6]", "[1 4;2 5;3 -6]'",
               "{{1, 2, 3}, {4, 5, -6}}", "reshape([1 4 2 5 3 -6], [2 3])",
               "[array([1, 2, 3]), array([ 4,  5, -6])]",
               R"({"shape": [2, 3], "data": [1, 2, 3, 4, 5, -6]})"},
              "|00> + 2|01> + 3|02> + 4|10> + 5|11> - 6|12>");
  check_reads(
      {"array([[[ True, False],\n [False, False]],\n\n [[False, False],\n [ True, False]]])"},
      "|000> + |110>");
}

BOOST_AUTO_TEST_CASE(a_wrapped_line_is_no_row) {
  check_reads({"[0.70710678 0.         0.         0.         0.         0.\n"
               " 0.         0.         0.         0.         0.         0.5       ]"},
              "0.70710678|00> + 0.5|23>", {.dims = {3, 4}});
}

BOOST_AUTO_TEST_CASE(decimals_are_exact) {
  check_reads(
      {"[1e400, 0.1234567890123456789012345678901, 1E-400, 123456789012345678901234567890]"},
      "10^400|00> + 1234567890123456789012345678901/10^31|01> + 10^-400|10> + "
      "123456789012345678901234567890|11>");
  check_refused({"[1e999999999999, 1]"}, "limit");
}

BOOST_AUTO_TEST_CASE(qutip_and_qiskit) {
  const char* qiskit =
      "Statevector([0.+0.j, 1.+0.j, 0.+0.j, 0.+0.j,\n             0.+0.j, 0.+2.j],\n"
      "            dims=(3, 2))";
  check_reads({qiskit,
               "Quantum object: dims=[[2, 3], [1]], shape=(6, 1), type='ket', dtype=Dense\n"
               "Qobj data =\n[[0.+0.j]\n [1.+0.j]\n [0.+0.j]\n [0.+0.j]\n [0.+0.j]\n [0.+2.j]]",
               "Quantum object: dims = [[1, 1], [2, 3]], shape = (1, 6), type = bra\n"
               "Qobj data =\n[[0.+0.j 1.+0.j 0.+0.j\n  0.+0.j 0.+0.j 0.-2.j]]\n",
               "Quantum object: dims=[[2, 3], [1]], shape=(6, 1), type='ket', dtype=CSR\n"
               "Qobj data =\n<Compressed Sparse Row sparse array of dtype 'complex128'\n"
               "\twith 2 stored elements and shape (6, 1)>\n  Coords\tValues\n"
               "  (1, 0)\t(1+0j)\n  (5, 0)\t2j"},
              "|01> + 2i|12>");
  check_reads({qiskit}, "|10> + 2i|21>", {.little_endian = true});
  check_refused({"Statevector([1, 0, 0, 0], dims=(3, 2))"}, "need 6 amplitudes");
}

BOOST_AUTO_TEST_CASE(operators_are_not_states) {
  const char* rho = "[[0.5, 0, 0, 0.5j], [0, 0, 0, 0], [0, 0, 0, 0], [-0.5j, 0, 0, 0.5]]";
  check_refused({rho, "DensityMatrix([[1.+0.j, 0.+0.j],\n [0.+0.j, 0.+0.j]],\n dims=(2,))",
                 "Quantum object: dims=[[2], [2]], shape=(2, 2), type='oper', dtype=CSR, "
                 "isherm=True\nQobj data =\n[[0. 1.]\n [1. 0.]]"},
                "density matrix");
  check_reads({rho}, "(|00> + i|03> - i|30> + |33>)/2", {.dims = {4, 4}});
  BOOST_TEST(warns("[[0.5, 0.5], [0.5, 0.5]]", "density matrix"));
  BOOST_TEST(warns("[[1, 0], [0, 0], [0, 0], [0, 1]]", "real and imaginary"));
  BOOST_TEST(warns(R"({"00": 498, "11": 526})", "counts"));
}

BOOST_AUTO_TEST_CASE(errors_name_the_place) {
  check_refused(
      {"[0. 1. 2. ... 5. 6. 7.]", "array([0., 0., ..., 0., 1.], shape=(2048,))",
       "[[0.]\n [1.]\n ...\n [0.]\n [0.]]", "[1, 0, \u2026, 0, 1]", "{1, 0, <<4>>, 0, 1}"},
      "cut with '...'");
  check_refused({"[[1, 2],\n [3]]"}, "line 2, column 2: the rows are of unequal length");
  check_refused({"[1, 0,\n NaN, 1]"}, "line 2, column 2: 'NaN' is not a finite");
  check_refused({"[1, null, 0, 1]"}, "column 5: 'null' is not a number");
  check_refused({"[1, 0, 0, 1", "{\"00\": 1,\n \"11\": 1"}, "never closed");
  check_refused({"[1, 0]\n[0, 1]"}, "line 2, column 1: there is more text");
  check_refused({"[1, 0] + [0, 1]", "1 + 2*[0, 1]"}, "not a factor");
  check_refused({"kron([1, 0], [0, 1])", "np.diag([1, 0])"}, "not evaluated");
  check_refused({R"({"00": 1, "00": 2})"}, "twice");
  check_refused({R"({"00": 1, "1": 2})"}, "this ket has 1 labels");
  check_refused({R"({"00": 1, "ab": 2})"}, "'ab' is not a ket");
  check_refused({R"({"a": [1, 0], "b": [0, 1]})"}, "several arrays");
  check_refused({std::string(5000, '[')}, "nesting");
}

BOOST_AUTO_TEST_SUITE_END()
