#include "corpora/corpora.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>
#include <set>
#include <vector>

namespace equipath::corpora {
namespace {

using Numbers = std::set<std::size_t>;

/// The standard's distributions differ between libraries, so this takes plain remainders.
Numbers draw(std::mt19937& random, std::size_t count, std::size_t below) {
  Numbers drawn;
  while (drawn.size() < std::min(count, below)) drawn.insert(random() % below);
  return drawn;
}

std::string id_list(char prefix, const Numbers& numbers) {
  std::string list;
  for (std::size_t number : numbers) list += fmt::format("{}{}{}", list.empty() ? "" : " ", prefix, number);
  return list;
}

std::string courses_and_students(std::mt19937& random, std::size_t students) {
  constexpr std::array kSubjects = {"Chem", "Math", "Phil", "Hist"};
  std::vector<std::string> enrolled(std::max<std::size_t>(12, students / 50));
  std::string roll;
  for (std::size_t student = 0; student < students; ++student) {
    roll += fmt::format(R"(  <student id="s{0}"><Name>Student {0}</Name>)", student);
    for (std::size_t course : draw(random, random() % 7, enrolled.size())) {
      roll += fmt::format(R"(<taking course="c{}"/>)", course);
      enrolled[course] += fmt::format(R"(<enrolled student="s{}"/>)", student);
    }
    roll += "</student>\n";
  }
  std::string courses;
  for (std::size_t course = 0; course < enrolled.size(); ++course) {
    courses +=
        fmt::format("  <course id=\"c{}\"><CName>{}{}</CName>{}</course>\n", course,
                    kSubjects[course % kSubjects.size()], course / kSubjects.size() + 1, enrolled[course]);
  }
  return courses + roll;
}

}  // namespace

std::string school(std::size_t students, std::uint32_t seed) {
  std::mt19937 random(seed);
  return "<school>\n" + courses_and_students(random, students) + "</school>\n";
}

std::string schools(std::size_t count, std::uint32_t seed) {
  std::mt19937 random(seed);
  std::string xml = "<district>\n";
  for (std::size_t number = 0; number < count; ++number) {
    const std::size_t students = 40 + random() % 81;
    xml += fmt::format("<school name=\"School {}\">\n{}</school>\n", number,
                       courses_and_students(random, students));
  }
  return xml + "</district>\n";
}

std::string bibliography(std::size_t books, std::uint32_t seed) {
  std::mt19937 random(seed);
  std::vector<Numbers> wrote(std::max<std::size_t>(8, books / 4));
  std::vector<Numbers> cites(books);
  std::string xml = "<library>\n";
  for (std::size_t book = 0; book < books; ++book) {
    const Numbers authors = draw(random, 1 + random() % 3, wrote.size());
    for (std::size_t author : authors) wrote[author].insert(book);
    xml += fmt::format(R"(  <book id="b{0}" authors="{1}"><title>Book {0}</title><year>{2}</year>)", book,
                       id_list('p', authors), 1950 + 75 * book / books);
    cites[book] = draw(random, random() % 4, book);
    for (std::size_t older : cites[book]) xml += fmt::format(R"(<cite book="b{}"/>)", older);
    xml += "</book>\n";
  }
  for (std::size_t person = 0; person < wrote.size(); ++person) {
    xml += fmt::format("  <person id=\"p{0}\" wrote=\"{1}\"><name>Author {0}</name></person>\n", person,
                       id_list('b', wrote[person]));
  }
  const Numbers featured = draw(random, 3 + books / 100, books);
  Numbers reading_list = featured;
  // Books cite older ones only, so one pass from the newest reaches all.
  for (std::size_t book = books; book-- > 0;) {
    if (reading_list.contains(book)) reading_list.insert(cites[book].begin(), cites[book].end());
  }
  return xml + fmt::format("  <featured books=\"{}\"/>\n  <reading_list books=\"{}\"/>\n</library>\n",
                           id_list('b', featured), id_list('b', reading_list));
}

}  // namespace equipath::corpora
