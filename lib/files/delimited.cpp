#include "files/delimited.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "files/scalar.hpp"
#include "files/text.hpp"

namespace zeig::core::files {
namespace {

long bracket_balance(std::string_view cell) {
  long balance = 0;
  for (const char c : cell) balance += is_in(c, "([{|") ? 1 : is_in(c, ")]}>") ? -1 : 0;
  for (std::size_t k = 0; (k = cell.find("\u27e9", k)) != std::string_view::npos; ++k) --balance;
  return balance;
}

void check_row_width(std::size_t line, std::size_t cells) {
  if (cells > limits::terms) {
    fail_on_line(line, fmt::format("a row is past the limit of {} cells", limits::terms));
  }
}

}  // namespace

/// False, with nothing taken, unless a quoted cell starts here and ends at a separator.
bool RowReader::take_quoted(std::string& cell) {
  const std::size_t open = rest_.find_first_not_of(' ');
  if (quotes_exhausted_ || char_at(rest_, open) != '"') return false;
  std::size_t close = open;
  do {
    close = rest_.find('"', close + 1);
    quotes_exhausted_ = close == std::string_view::npos;
    if (quotes_exhausted_) return false;
  } while (char_at(rest_, ++close) == '"');
  const std::size_t end = std::min(rest_.find_first_not_of(' ', close), rest_.size());
  if (end < rest_.size() && rest_[end] != separator_ && rest_[end] != '\n') return false;
  for (std::size_t k = open + 1; k + 1 < close; ++k) {
    cell += rest_[k];
    if (rest_[k] == '"') ++k;
  }
  line_ += std::count(cell.begin(), cell.end(), '\n');
  rest_.remove_prefix(end);
  return true;
}

void RowReader::take_cells(Row& row) {
  if (separator_ == ' ') {
    const std::string_view line = take_line(rest_);
    // What follows a # is a comment, as it is to numpy.loadtxt.
    std::vector<std::string_view> pieces = split_at_spaces(line.substr(0, line.find(" # ")));
    check_row_width(row.line, pieces.size());
    join_padded_complex(pieces);
    row.cells.assign(pieces.begin(), pieces.end());
    return;
  }
  for (bool more = true; more;) {
    check_row_width(row.line, row.cells.size());
    std::string& cell = row.cells.emplace_back();
    if (!take_quoted(cell)) {
      std::size_t end = 0;
      while (end < rest_.size() && rest_[end] != separator_ && rest_[end] != '\n') ++end;
      cell = trimmed(rest_.substr(0, end));
      rest_.remove_prefix(end);
    }
    more = !rest_.empty() && rest_[0] != '\n';
    if (!rest_.empty()) rest_.remove_prefix(1);
  }
}

bool RowReader::next(Row& row) {
  while (!rest_.empty()) {
    const std::string_view before = rest_;
    row.line = line_;
    row.cells.clear();
    take_cells(row);
    ++line_;
    row.text = trimmed(before.substr(0, before.size() - rest_.size()));
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (!row.cells.empty() && !(row.line == 1 && row.text.starts_with("sep="))) return true;
  }
  return false;
}

void rejoin_brackets(std::vector<std::string>& cells, std::size_t column) {
  // No ket or call has more parts than this, and the search stays linear.
  const std::size_t most = std::min(cells.size(), column + 1024);
  std::size_t end = column;
  long balance = 0;
  do {
    if (end >= most) return;
    balance += bracket_balance(cells[end++]);
  } while (balance > 0);
  if (balance < 0) return;
  for (std::size_t k = column + 1; k < end; ++k) cells[column].append(",").append(cells[k]);
  cells.erase(cells.begin() + static_cast<long>(column) + 1,
              cells.begin() + static_cast<long>(end));
}

}  // namespace zeig::core::files
