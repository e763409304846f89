// The fuzzers' seeds, and seeded mutations of them, with no fuzzer needed.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <filesystem>

#include "files/read.hpp"
#include "fuzz/targets.hpp"
#include "support/check.hpp"

using namespace zeig::core;

BOOST_AUTO_TEST_SUITE(replay)

std::vector<std::string> seeds_of(const fuzz::Target& target) {
  std::vector<std::string> seeds;
  for (const auto& entry :
       std::filesystem::directory_iterator(std::filesystem::path(CORPUS) / target.name)) {
    seeds.push_back(read_file(entry));
  }
  std::sort(seeds.begin(), seeds.end());
  return seeds;
}

void mutate(std::string& bytes, const std::string& other, Random& random) {
  constexpr std::string_view signs = "()[]{}|<>,;:=\"'\\#%.+-*/^_ \t\n019eij";
  const auto place = static_cast<std::size_t>(random.between(0, std::ssize(bytes)));
  const auto length = static_cast<std::size_t>(random.between(0, 8));
  switch (random.between(0, 4)) {
    case 0:
      bytes.erase(place, length);
      break;
    case 1:
      bytes.insert(place, 1, signs[random.between(0, std::ssize(signs) - 1)]);
      break;
    case 2:
      bytes.replace(place, 1, 1, static_cast<char>(random.next()));
      break;
    case 3:
      bytes.insert(place, other.substr(random.between(0, std::ssize(other)), length));
      break;
    default:
      bytes.resize(place);
  }
}

BOOST_AUTO_TEST_CASE(mutated_seeds_are_read_or_refused) {
  for (const fuzz::Target& target : fuzz::targets()) {
    const std::vector<std::string> seeds = seeds_of(target);
    Random random(1);
    const auto any_seed = [&] { return seeds.at(random.between(0, std::ssize(seeds) - 1)); };
    for (const std::string& seed : seeds) BOOST_CHECK_NO_THROW(target.run(seed));
    for (long k = 0; k < testing::cases(1000); ++k) {
      std::string bytes = any_seed();
      for (long count = random.between(1, 3); count > 0; --count) mutate(bytes, any_seed(), random);
      BOOST_TEST_INFO(target.name << ": " << bytes);
      BOOST_CHECK_NO_THROW(target.run(bytes));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
