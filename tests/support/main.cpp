#define BOOST_TEST_MODULE zeig
#include <boost/test/unit_test.hpp>
