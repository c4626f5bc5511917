// Random FLWOR queries and their plans, on the real Saxon.

#include <catch2/catch.hpp>
#include <cstdlib>
#include <fstream>
#include <map>
#include <random>
#include <sstream>

#include "tests/rewriter/rewritten.hpp"
#include "tests/rewriter/xquery_shop.hpp"
#include "tests/support/files.hpp"

namespace equipath::testing {
namespace {

class RandomShop {
 public:
  explicit RandomShop(unsigned seed) : random_(seed) {}

  /// One that fits kShopCatalog, or one with the same names that breaks all of it.
  std::string document(bool fits) {
    const auto person = [&] { return "p" + number(fits ? kPeople : 2 * kPeople); };
    const auto stray = [&] { return fits ? "" : "<x><age>7</age><price>3</price><person id='p1'/></x>"; };
    std::string xml = "<shop><people>";
    for (int i = 0; i < kPeople; ++i) {
      xml += "<person id='" + (fits ? "p" + std::to_string(i * 3 % kPeople) : person()) + "'" + tag() + ">";
      if (fits || chance(50)) xml += "<name>n" + number(5) + "</name>";
      if (chance(70)) xml += "<profile><age>" + number(60) + "</age></profile>";
      while (chance(60)) xml += "<watch order='o" + number(5) + "'/>";
      xml += std::string("<note><p><b>1</b></p></note>") + stray() + "</person>";
    }
    xml += "</people><orders>";
    for (int i = 0; i < 2 * kPeople; ++i) {
      xml += "<order id='o" + number(8) + "' buyer='" + person() + "'" + tag();
      xml += chance(50) ? " agent='" + person() + "'>" : ">";
      while (chance(60)) xml += "<price>" + number(60) + "</price>";
      xml += std::string(stray()) + "</order>";
    }
    xml += "</orders>";
    for (int i = 0; i < 3; ++i) {
      xml += "<land code='l" + std::to_string(i) + "'><name>n" + number(5) + "</name>";
      while (chance(70))
        xml += "<town land='l" + (fits ? std::to_string(i) : number(4)) + "'><name>n" + number(9) +
               "</name></town>";
      xml += "</land>";
    }
    return xml + "</shop>";
  }

  std::string query() {
    home_ = one_of({"", "", "", "$d", "doc('shop.xml')"});
    const std::string prolog =
        chance(8)   ? "declare default collation 'http://www.w3.org/2013/collation/UCA?strength=primary'; "
        : chance(8) ? "declare function local:f($a) { $a//age, $a[name] }; "
                    : "";
    has_function_ = prolog.starts_with("declare function");
    return prolog + "declare variable $d := doc('shop.xml'); " + block({}, 2);
  }

 private:
  static constexpr int kPeople = 7;
  /// Each variable in scope, and the name of its elements.
  using Variables = std::map<std::string, std::string>;

  bool chance(unsigned percent) { return random_() % 100 < percent; }
  std::string number(unsigned bound) { return std::to_string(random_() % bound); }
  std::string one_of(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }
  std::string tag() { return chance(80) ? " tag='" + one_of({"1", "01", "a", "A", "p1"}) + "'" : ""; }

  std::pair<std::string, std::string> any_of(const Variables& variables) {
    return *std::next(variables.begin(), static_cast<std::ptrdiff_t>(random_() % variables.size()));
  }

  std::string key_of(const std::string& element) {
    if (element == "person") return one_of({"@id", "@id", "@tag", "watch/@order", "name"});
    if (element == "order") return one_of({"@buyer", "@agent", "@tag", "@id"});
    return element == "land" ? one_of({"@code", "name"}) : one_of({"@land", "name"});
  }

  std::string test_of(const std::string& element) {
    if (element == "person")
      return one_of(
          {"name", ".//age > 30", "profile", "@id = 'p1'", "profile/age < '30'", "*//price", "watch[2]"});
    if (element == "order")
      return one_of({"@buyer", "@agent", ".//price > 20", "@agent = 'p2'", "@tag = 'a'"});
    return one_of({"name", "@land", "@code", ".//name = 'n1'"});
  }

  std::string source(const std::string& element) {
    const std::string root =
        chance(90) ? home_
                   : one_of({"doc('other.xml')", "doc('shop.xml')", "",
                             "<shop><person id='p1'><x><age>9</age></x></person><person id='p1'/>"
                             "<order buyer='nobody'/><town land='l1'/><land code='l1'/></shop>"});
    return root + "//" + element + (chance(15) ? "[" + (chance(25) ? "2" : test_of(element)) + "]" : "");
  }

  /// Mostly along a reference of the catalog.
  std::string join(const std::string& prefix, const std::string& element, const Variables& variables) {
    const auto [other, other_element] = any_of(variables);
    const auto shared_key = [&](const std::string& name) {
      return chance(25) ? key_of(name) : name == "land" || name == "town" ? "name" : "@tag";
    };
    std::string ours = shared_key(element);
    std::string theirs = shared_key(other_element);
    for (const auto& [from, reference, to, key] :
         {std::array<std::string, 4>{"order", one_of({"@buyer", "@agent"}), "person", "@id"},
          std::array<std::string, 4>{"town", "@land", "land", "@code"},
          std::array<std::string, 4>{"person", "@id", "person", "@id"}}) {
      if (element == from && other_element == to && chance(85))
        std::tie(ours, theirs) = std::pair(reference, key);
      if (element == to && other_element == from && chance(85))
        std::tie(ours, theirs) = std::pair(key, reference);
    }
    const bool single = ours.starts_with('@') && theirs.starts_with('@');
    const std::string op = chance(90) ? " = " : single ? " eq " : " != ";
    theirs = other + "/" + theirs;
    return chance(50) ? prefix + ours + op + theirs : theirs + op + prefix + ours;
  }

  std::string partner(const Variables& variables) {
    if (variables.empty() || chance(25)) return one_of({"person", "order", "order", "town", "land"});
    const std::string other = any_of(variables).second;
    return other == "order" ? "person" : other == "person" ? "order" : other == "town" ? "land" : "town";
  }

  std::string condition(const Variables& variables) {
    const auto [name, element] = any_of(variables);
    const std::string far = partner({{name, element}});
    switch (random_() % 9) {
      case 0: return "not(" + condition(variables) + ")";
      case 1: return "(" + condition(variables) + " or " + condition(variables) + ")";
      case 2:
        return one_of({"(some", "(some", "(every"}) + " $q in " + source(far) + " satisfies " +
               join("$q/", far, {{name, element}}) + (chance(30) ? " and $q/" + test_of(far) : "") + ")";
      case 3: return one_of({"exists(", "empty("}) + source(far) + "[" + join("", far, variables) + "])";
      case 4: return name + "/" + key_of(element) + " = " + source(far) + "/" + key_of(far);
      case 5: return "count(" + name + "/" + key_of(element) + ") " + one_of({"> 0", "= 1", "= 0"});
      default: return name + "/" + test_of(element);
    }
  }

  std::string result(const Variables& variables, int depth) {
    const auto [name, element] = any_of(variables);
    const std::string far = partner(variables);
    switch (random_() % (depth > 0 ? 11 : 8)) {
      case 0: return name + one_of({"//age", "//name", "//price[1]", "/ancestor::*/name", "//b"});
      case 1: return "'" + name + "//age' (: " + name + "//age :)";
      case 2: return "<person id='" + name + "//age'>" + name + "//age {" + name + "//age}</person>//age";
      case 3:
        return source(far) + "[" + join("", far, variables) + "]" + one_of({"", "/name", "[1]", "/@id"});
      case 4: return "count(distinct-values(" + source(far) + "/" + key_of(far) + "))";
      case 5:
        return has_function_ ? "local:f(" + source(far) + ")" : "<r xmlns='urn:r'>{" + name + "//name}</r>";
      case 6:
      case 7: return name + "/" + key_of(element);
      case 8: return "if (" + condition(variables) + ") then " + result(variables, depth - 1) + " else 0";
      default: return "<r>{ (" + block(variables, depth - 1) + ") ! string() }</r>";
    }
  }

  std::string block(Variables variables, int depth) {
    std::string text;
    std::vector<std::string> tests;
    std::string numbers;
    Variables shown = variables;
    for (int loops = 0; loops == 0 || (loops < 3 && chance(variables.size() < 2 ? 75 : 20)); ++loops) {
      const std::string name = one_of({"$a", "$b", "$c", "$e", "$index"});
      const std::string element = partner(variables);
      const bool is_let = chance(10);
      text +=
          is_let ? " let " + name + " := " : (loops > 0 && !after_let_ && chance(50) ? ", " : " for ") + name;
      after_let_ = is_let;
      if (!is_let && chance(15)) {
        text += " at $i";
        numbers = "$i, ";
      }
      text += (is_let ? "" : " in ") + source(element);
      const bool in_predicate = !variables.empty() && chance(20);
      if (in_predicate) text += "[" + join("", element, variables) + "]";
      variables.erase(name);
      if (!variables.empty() && !in_predicate && chance(85))
        tests.push_back(join(name + "/", element, variables));
      variables[name] = element;
      if (shown.empty() || shown.contains(name) || chance(40)) shown[name] = element;
    }
    while (chance(30))
      tests.insert(chance(50) ? tests.begin() : tests.end(), condition(chance(70) ? shown : variables));
    if (chance(5)) {
      text += " count $i";
      numbers = "$i, ";
    }
    for (std::size_t i = 0; i < tests.size(); ++i)
      text += (i == 0 || chance(20) ? " where " : " and ") + tests[i];
    const auto [name, element] = any_of(shown);
    const std::string key = "string-join(" + name + "/" + key_of(element) + ")";
    if (chance(8)) text += " group by $g := " + key + " order by $g";
    if (chance(20)) text += " stable order by " + key + one_of({"", " descending"});
    return text + " return (" + numbers + result(shown, depth) + ", '.')";
  }

  std::mt19937 random_;
  std::string home_;
  bool has_function_ = false;
  bool after_let_ = false;
};

/// A digest of each query's serialised answer, or "error" and the message.
std::vector<std::string> answers_on_saxon(const std::filesystem::path& folder,
                                          const std::vector<std::string>& queries) {
  {
    std::ofstream lines(folder / "queries");
    for (const std::string& query : queries) lines << "0\t" << query << "\n";
  }
  const std::string command = "cd '" + folder.string() +
                              "' && java -XX:+UseSerialGC -XX:TieredStopAtLevel=1" +
                              " -cp /usr/share/java/Saxon-HE.jar:/usr/share/java/basex.jar '" +
                              project_file("bench/xpath/JavaStore.java").string() +
                              "' saxon-xquery shop.xml <queries >answers 2>errors";
  REQUIRE(std::system(command.c_str()) == 0);
  std::vector<std::string> answers;
  std::istringstream lines(contents(folder / "answers"));
  for (std::string line; std::getline(lines, line);)
    answers.push_back(line.starts_with("error") ? line : line.substr(line.find('\t')));
  return answers;
}

}  // namespace

TEST_CASE("A plan of a random FLWOR query has the same serialised answer on Saxon") {
  constexpr int kQueries = 400;
  RandomShop shop(Catch::rngSeed());
  std::string folder = (std::filesystem::temp_directory_path() / "equipath-xquery-XXXXXX").string();
  REQUIRE(mkdtemp(folder.data()) != nullptr);
  std::ofstream(folder + "/shop.xml") << shop.document(true);
  std::ofstream(folder + "/other.xml") << shop.document(false);

  TextRewriter rewriter(kShopCatalog);
  std::vector<std::string> texts;
  std::vector<bool> for_basex;
  std::map<std::string, int> fired;
  for (int i = 0; i < kQueries; ++i) {
    const std::string text = shop.query();
    INFO(text);
    const Term query = rewriter.parse(Language::XQuery, text);
    const Rewrite rewrite =
        rewriter.rewrite(query, {.xpath = true, .target = i % 4 == 0 ? Target::Basex : Target::Saxon});
    if (rewrite.plan == query) continue;
    const std::string plan = print_query(rewrite.plan, Language::XQuery);
    INFO(plan);
    CHECK(rewriter.parse(Language::XQuery, plan) == rewrite.plan);
    if (plan.find("combine") != std::string::npos) ++fired["combined"];
    for_basex.push_back(i % 4 == 0);
    texts.insert(texts.end(), {text, plan});
    for (const RewriteStep& step : rewrite.steps) ++fired[step.rule];
  }

  const std::vector<std::string> answers = answers_on_saxon(folder, texts);
  std::filesystem::remove_all(folder);
  REQUIRE(answers.size() == texts.size());
  int compared = 0;
  for (std::size_t i = 0; i < texts.size(); i += 2) {
    if (answers[i].starts_with("error")) continue;
    // Saxon's optimizer overflows its stack on a few queries, and only its own plans avoid that.
    if (answers[i + 1] == "error\tnull" && for_basex[i / 2]) continue;
    INFO(texts[i] << "\n" << texts[i + 1]);
    CHECK(answers[i + 1] == answers[i]);
    ++compared;
  }
  CHECK(compared > kQueries / 3);
  for (const char* rule : {"map-lookup", "combined", "remove-loop", "extent-join", "local-join",
                           "implied-condition", "lift-invariant"}) {
    INFO(rule);
    CHECK(fired[rule] > 0);
  }
}

}  // namespace equipath::testing
