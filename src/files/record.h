/* The container of every binary file that we store: a type, a version, a body and checksums.
 * docs/formats.md gives the layout. */
#ifndef SW_FILES_RECORD_H
#define SW_FILES_RECORD_H

#include "files/bytes.h"
#include "sweeny.h"

typedef struct sw_record_type {
    const char *tag;  /* eight characters, such as "SWEENYCK" */
    const char *name; /* for messages: "checkpoint" */
    uint32_t version; /* the one written, and the newest read; from 1 */
} sw_record_type;

typedef enum sw_record_state {
    SW_RECORD_GOOD,
    SW_RECORD_ABSENT,  /* no such file */
    SW_RECORD_FOREIGN, /* does not start with the type's tag */
    SW_RECORD_DAMAGED, /* empty, cut short, or a checksum is wrong */
    SW_RECORD_NEWER    /* an intact header with a version that we do not know */
} sw_record_state;

typedef struct sw_record {
    sw_record_state state;
    uint32_t version;
    sw_reader body; /* if the state is GOOD */
    uint8_t *memory;
} sw_record;

/* Replaces the file atomically. NO_MEMORY if the writer has failed; FAILED from the system. */
SWEENY_MUST_CHECK sweeny_status sw_record_write(const char *path, const sw_record_type *type,
                                                const sw_writer *body, sweeny_error *error);

/* Fails only with NO_MEMORY or, if the system cannot read the file, FAILED. Otherwise see `state`:
 * unless it is GOOD, `error` holds a sentence that names the file and what is wrong with it. */
SWEENY_MUST_CHECK sweeny_status sw_record_read(sw_record *self, const char *path,
                                               const sw_record_type *type, sweeny_error *error);

/* Safe on a zeroed record and after a failed read. */
void sw_record_free(sw_record *self);

#endif
