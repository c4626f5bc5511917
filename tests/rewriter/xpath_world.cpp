#include "tests/rewriter/xpath_world.hpp"

#include <algorithm>

namespace equipath::testing {

XPathWorld::XPathWorld(unsigned seed) : random_(seed) {
  for (const char* name : {"r", "a", "b", "c", "d", "e", "x:f"}) elements_.push_back({name});
  prefix_ = one_of({"x:", "x:", "y:", ""});
  const std::size_t last = elements_.size() - 1;
  for (std::size_t i = 1; i <= last; ++i) {
    elements_[below(i)].children.push_back({i, " ?**++"[below(6)]});
    elements_[i].id = i == 1 || chance(0.4);
    elements_[i].value_required = chance(0.3);
  }
  for (std::size_t i = 0; i <= last; ++i) {
    Element& element = elements_[i];
    const std::size_t other = 1 + below(last);
    if (i < last && chance(0.25) && std::ranges::count(element.children, other, &Child::element) == 0) {
      element.children.push_back({other, other > i && chance(0.5) ? ' ' : '?'});
    }
    element.text = chance(element.children.empty() ? 0.8 : 0.15);
    if (const std::size_t target = 1 + below(last); i > 0 && elements_[target].id) {
      element.refers_to = target;
      element.reference_required = chance(0.5);
      element.refers_upwards = chance(0.5);
    }
  }
}

std::string XPathWorld::spelled(std::size_t element) const {
  return element + 1 == elements_.size() ? prefix_ + "f" : elements_[element].name;
}

std::string XPathWorld::dtd() const {
  std::string text;
  for (std::size_t i = 0; i < elements_.size(); ++i) {
    const Element& element = elements_[i];
    std::string content = element.text ? "#PCDATA" : "";
    for (const Child& child : element.children) {
      content += element.text ? "|" : content.empty() ? "" : ",";
      content += spelled(child.element) + (element.text ? ' ' : child.repeat);
    }
    text += "<!ELEMENT " + spelled(i) +
            (content.empty() ? " EMPTY" : " (" + content + (element.text ? ")*" : ")")) + ">\n";
    text += "<!ATTLIST " + spelled(i) + " v CDATA " +
            (element.value_required ? "#REQUIRED"
             : i == 2               ? "'2'"
                                    : "#IMPLIED");
    if (element.id) text += " id ID #REQUIRED";
    if (element.refers_to != 0) text += " to IDREF #IMPLIED";
    if (i + 1 == elements_.size()) {
      text += " xmlns" + (prefix_.empty() ? "" : ":" + prefix_.substr(0, 1)) + " CDATA #FIXED 'urn:x'";
    }
    text += ">\n";
  }
  return text;
}

std::string XPathWorld::value() { return one_of({"1", "2", "2", "1.0", "10", "u", "u v", "a0", " 2", ""}); }

std::string XPathWorld::literal() {
  return one_of({"1", "2", "5", "'1'", "'2'", "'u'", "'a0'", "'a1'", "'b0'", "'c1'", "''", "-1"});
}

std::string XPathWorld::remark() { return chance(0.8) ? "" : one_of({" ", "\n", "<!--2-->", "<?p u?>"}); }

void XPathWorld::write(std::size_t index, std::vector<std::pair<std::size_t, std::string>> ancestors,
                       std::string& xml) {
  const Element& element = elements_[index];
  xml += "<" + spelled(index);
  if (index + 1 == elements_.size()) {
    xml += " xmlns" + (prefix_.empty() ? "" : ":" + prefix_.substr(0, 1)) + "='urn:x'";
  }
  const std::string id = element.name.back() + std::to_string(ids_[index]++);
  if (element.id) xml += " id='" + id + "'";
  if (element.refers_to != 0 && (element.reference_required || chance(0.6))) {
    const auto above =
        std::ranges::find(ancestors, element.refers_to, &std::pair<std::size_t, std::string>::first);
    // A reference to anywhere is filled in at the end, when all ids are known.
    xml += element.refers_upwards && above != ancestors.end() ? " to='" + above->second + "'"
                                                              : "%" + std::to_string(element.refers_to);
  }
  if (element.value_required || chance(0.5)) xml += " v='" + value() + "'";
  xml += ">";
  ancestors.emplace(ancestors.begin(), index, id);
  const bool room = ancestors.size() < 6 && xml.size() < 1500;
  for (const Child& child : element.children) {
    std::size_t copies = child.repeat == ' ' || child.repeat == '+' ? 1 : 0;
    if (room && child.repeat != ' ') copies += below(child.repeat == '*' ? 4 : child.repeat == '+' ? 3 : 2);
    while (copies-- > 0) {
      xml += element.text && chance(0.4) ? value() : remark();
      write(child.element, ancestors, xml);
    }
  }
  if (element.text) xml += value();
  if (element.text || !element.children.empty()) xml += remark();
  if (element.text && chance(0.1)) xml += one_of({"1", "<![CDATA[u]]>"});
  xml += "</" + spelled(index) + ">";
}

std::string XPathWorld::document() {
  ids_.assign(elements_.size(), 0);
  std::string xml = chance(0.2) ? "<!--top-->" : "";
  write(0, {}, xml);
  for (std::size_t at = xml.find('%'); at != std::string::npos; at = xml.find('%', at)) {
    const std::size_t target = xml[at + 1] - '0';
    xml.replace(at, 2,
                ids_[target] == 0 ? ""
                                  : std::string(" to='") + elements_[target].name.back() +
                                        std::to_string(below(ids_[target])) + "'");
  }
  return xml;
}

std::string XPathWorld::predicates(std::size_t at, int depth) {
  std::string text;
  while (depth > 0 && chance(text.empty() ? 0.15 * depth : 0.25)) {
    text += "[" +
            (chance(0.2) ? one_of({"1", "1", "2", "last()", "position() > 1", "last() = 1", "count(*)"})
                         : condition(at, depth - 1)) +
            "]";
  }
  return text;
}

std::string XPathWorld::step(std::size_t& at, int depth) {
  const std::vector<Child>& children = elements_[at].children;
  std::string axis;
  if (!children.empty() && chance(0.75)) {
    at = children[below(children.size())].element;
    axis = chance(0.85) ? "" : one_of({"descendant::", "descendant-or-self::"});
  } else if (chance(0.5)) {
    const auto parent = std::ranges::find_if(elements_, [&](const Element& element) {
      return std::ranges::count(element.children, at, &Child::element) > 0;
    });
    at = (parent - elements_.begin()) % elements_.size();
    if (chance(0.3)) return "..";
    axis = one_of({"parent::", "ancestor::", "ancestor::", "ancestor-or-self::"});
  } else {
    if (chance(0.4)) at = below(elements_.size());
    if (chance(0.1)) return ".";
    axis = one_of({"", "self::", "following-sibling::", "preceding-sibling::", "following::", "preceding::",
                   "descendant::"});
  }
  const std::string test = chance(0.8) ? elements_[at].name
                                       : one_of({"*", "*", "*", "*", "node()", "node()", "text()",
                                                 "comment()", "x:*", "f", "processing-instruction('p')"});
  return axis + test + predicates(at, depth);
}

std::string XPathWorld::relative_path(std::size_t& at, int depth) {
  std::string text = (chance(0.15) ? ".//" : "");
  text += step(at, depth);
  while (chance(0.35)) {
    text += chance(0.25) ? "//" : "/";
    text += step(at, depth);
  }
  return text;
}

std::string XPathWorld::absolute_path(std::size_t& at, int depth) {
  const bool anywhere = chance(0.65);
  at = anywhere ? 1 + below(elements_.size() - 1) : 0;
  std::string text = (anywhere ? "//" : "/") + (chance(0.85) ? elements_[at].name : "*");
  text += predicates(at, anywhere ? depth + (depth > 1 ? 2 : 0) : depth);
  if (chance(anywhere ? 0.5 : 0.95)) {
    text += chance(0.25) ? "//" : "/";
    text += relative_path(at, depth);
  }
  return text;
}

std::string XPathWorld::valued_path(std::size_t at, int depth, bool absolute) {
  std::string path = absolute ? absolute_path(at, depth) : chance(0.5) ? relative_path(at, depth) : "";
  if (chance(0.3)) return path.empty() ? "." : path;
  return path + (path.empty() ? "" : "/") + one_of({"@v", "@v", "@v", "@id", "@to", "@*", "text()"});
}

std::string XPathWorld::join(std::size_t at, int depth) {
  const Element& here = elements_[at];
  const auto referrer = std::ranges::find(elements_, at, &Element::refers_to);
  const auto keyed = [&](std::size_t element) {
    return "//" + elements_[element].name +
           (chance(0.3) ? std::string("[@id = '") + elements_[element].name.back() + "0']"
                        : predicates(element, depth + 1));
  };
  if (here.refers_to != 0 && chance(0.7)) return "@to = " + keyed(here.refers_to) + "/@id";
  if (at != 0 && referrer != elements_.end() && chance(0.8))
    return "@id = " + keyed(referrer - elements_.begin()) + "/@to";
  for (const Child& child : here.children) {
    const Element& element = elements_[child.element];
    if (element.refers_to != 0) return keyed(element.refers_to) + "/@id = " + element.name + "/@to";
  }
  const std::string left = valued_path(at, 0, false);
  return left + " = " + valued_path(at, depth, true);
}

std::string XPathWorld::condition(std::size_t at, int depth) {
  depth = std::min(depth, 1);
  const std::string op = one_of({" = ", " = ", " = ", " != ", " < ", " >= "});
  std::vector<std::string> parts;
  switch (below(14)) {
    case 0: return "not(" + condition(at, depth) + ")";
    case 1: parts = {"(", condition(at, 0), one_of({" and ", " or "}), condition(at, depth), ")"}; break;
    case 2:
    case 3: parts = {valued_path(at, depth, chance(0.2)), op, literal()}; break;
    case 4: parts = {valued_path(at, depth, false), op, valued_path(at, 0, chance(0.5))}; break;
    case 5:
    case 6:
    case 7: return join(at, depth);
    case 8:
      parts = {"count(", relative_path(at, depth), ")",
               one_of({" > 0", " = 0", " >= 1", " > 1", " = 1", " < 2", " != 2", " <= 2", " != 0", " >= 0",
                       " > 0.5"})};
      break;
    case 9: parts = {one_of({"contains(", "starts-with("}), valued_path(at, 0, false), ", 'u')"}; break;
    case 10:
      parts = {valued_path(at, 0, chance(0.3)), chance(0.3) ? op + one_of({"true()", "false()"}) : ""};
      break;
    case 11:
      parts = {one_of({"name() = 'b'", "local-name() = 'f'", "self::a or self::c", "string-length() > 1"})};
      break;
    default: return relative_path(at, depth);
  }
  std::string text;
  for (const std::string& part : parts) text += part;
  return text;
}

std::string XPathWorld::query() {
  std::size_t at = 0;
  std::string path = chance(0.95) ? absolute_path(at, 2) : "r/" + relative_path(at, 2);
  switch (below(16)) {
    case 0: return "count(" + path + ")";
    case 1: return one_of({"boolean(", "not(", "string(", "name("}) + path + ")";
    case 2: return path + " | " + absolute_path(at, 2);
    case 3: return path + " | " + path + "/self::*[" + condition(at, 1) + "]";
    case 4: return "(" + path + ")[" + (chance(0.6) ? one_of({"1", "2", "last()"}) : condition(at, 1)) + "]";
    case 5:
    case 6: return path + one_of({"/@v", "/@*", "//@id", "/text()", "/..", "//.", "/@v/.."});
    default: return path;
  }
}

}  // namespace equipath::testing
