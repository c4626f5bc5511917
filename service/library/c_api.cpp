#include <cstdlib>
#include <cstring>
#include <pugixml.hpp>

#include "equipath/equipath.h"
#include "equipath/equipath.hpp"
#include "service/engine/text.hpp"

struct equipath_engine {
  equipath::v1::Engine engine;
};

namespace {

using equipath::InputError;
using equipath::v1::Engine;

template <typename Pointee>
Pointee* required(Pointee* argument) {
  if (argument == nullptr) throw InputError("option", "an argument is NULL");
  return argument;
}

const char* or_empty(const char* text) { return text != nullptr ? text : ""; }

/// No exception may reach C. On failure it returns null, and tells of the error.
template <typename Work>
auto for_c(char** error, const Work& work) noexcept -> decltype(work()) {
  if (error != nullptr) *error = nullptr;
  const auto tell = [&](const InputError& failure) {
    if (error != nullptr) *error = strdup(equipath::service::error_json(failure).c_str());
  };
  try {
    try {
      return work();
    } catch (const InputError& failure) {
      tell(failure);
    } catch (const equipath::v1::Error& failure) {
      tell({failure.code, failure.what(), {failure.file, failure.line, failure.column}});
    } catch (const std::exception& failure) {
      tell({"internal", failure.what()});
    }
  } catch (...) {
    // There is no memory even to say so.
  }
  return nullptr;
}

}  // namespace

const char* equipath_version(void) { return EQUIPATH_VERSION; }

equipath_engine* equipath_open(const char* const* files, size_t count, const char* root, char** error) {
  return for_c(error, [&] {
    std::vector<std::string> names;
    for (size_t i = 0; i < count; ++i) names.emplace_back(required(required(files)[i]));
    return new equipath_engine{Engine::from_files(names, or_empty(root))};
  });
}

equipath_engine* equipath_open_text(const char* catalog, const char* root, char** error) {
  return for_c(error,
               [&] { return new equipath_engine{Engine::from_text(required(catalog), or_empty(root))}; });
}

equipath_engine* equipath_learn(const char* xml, size_t size, char** error) {
  return for_c(error, [&] {
    pugi::xml_document document;
    const auto parsed = document.load_buffer(required(xml), size, pugi::parse_full | pugi::parse_ws_pcdata);
    if (!parsed)
      throw equipath::service::error_at("xml", parsed.description(), {xml, size}, parsed.offset, "");
    return new equipath_engine{Engine::from_document(document)};
  });
}

char* equipath_rewrite(const equipath_engine* engine, const char* query, char** error) {
  return for_c(error,
               [&] { return strdup(required(engine)->engine.rewrite(required(query)).query.c_str()); });
}

int equipath_call(const equipath_engine* engine, const char* command, const char* request, char** reply) {
  int status = 2;
  char* answer = for_c(reply, [&] {
    required(reply);
    const Engine::Reply answered = required(engine)->engine.call(required(command), required(request));
    status = answered.status;
    return strdup(answered.json.c_str());
  });
  if (answer != nullptr) *reply = answer;
  return status;
}

void equipath_free(char* text) { std::free(text); }

void equipath_close(equipath_engine* engine) { delete engine; }
