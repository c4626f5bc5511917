/* The C API. Texts are UTF-8 and end in a zero byte. Any number of threads may use one engine at once. */
#pragma once

#include <stddef.h>

#include "equipath/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct equipath_engine equipath_engine;

EQUIPATH_API const char* equipath_version(void);

/* Each of these returns NULL on failure, and then sets *error, unless `error` is NULL, to an error reply in
   JSON for equipath_free. `root` is a schema's document element, or NULL. */

/* From catalog, DTD, XSD or ODL files. */
EQUIPATH_API equipath_engine* equipath_open(const char* const* files, size_t count, const char* root,
                                            char** error);
/* From the text of one, which may include no file. */
EQUIPATH_API equipath_engine* equipath_open_text(const char* catalog, const char* root, char** error);
/* Learns what holds in a document. It reads no DTD, so entities should be expanded already. */
EQUIPATH_API equipath_engine* equipath_learn(const char* xml, size_t size, char** error);
/* Returns the plan, for equipath_free. */
EQUIPATH_API char* equipath_rewrite(const equipath_engine* engine, const char* query, char** error);

/* Any command that HTTP has, with the same request and reply. Sets *reply, for equipath_free, and returns
   0 for done or proved, 1 for refuted, 2 for bad input or 3 for unknown. */
EQUIPATH_API int equipath_call(const equipath_engine* engine, const char* command, const char* request,
                               char** reply);

EQUIPATH_API void equipath_free(char* text);
EQUIPATH_API void equipath_close(equipath_engine* engine);

#ifdef __cplusplus
}
#endif
