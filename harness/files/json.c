#include "harness/files/json.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

const shape flag_shape = {OF_FLAG, sizeof(bool)}, int_shape = {OF_INT, sizeof(int)},
            number_shape = {OF_NUMBER, sizeof(double)}, text_shape = {OF_TEXT, sizeof(char *)},
            datum_shape = {OF_DATUM, sizeof(datum)},
            numbers_shape = {OF_LIST, .item = &number_shape},
            texts_shape = {OF_LIST, sizeof(strings), .item = &text_shape};

// How every list starts.
typedef struct {
    char *items;
    size_t count;
} __attribute__((may_alias)) any_list;

static json_t *encode_datum(datum value) {
    json_t *made = value.type == IS_FLAG    ? json_boolean(value.whole)
                   : value.type == IS_WHOLE ? json_integer(value.whole)
                   : value.type == IS_REAL  ? json_real(value.real)
                   : value.type == IS_TEXT  ? json_string(value.exact ? value.exact : value.text)
                   : value.type == IS_NULL  ? json_null()
                   : value.type == IS_LIST  ? json_array()
                                            : json_object();
    EACH (item, value)
        if (value.type == IS_MAP)
            json_object_set_new(made, item->name, encode_datum(*item));
        else
            json_array_append_new(made, encode_datum(*item));
    return made;
}

static json_t *encode(const shape *form, const void *value);

static void encode_fields(const shape *form, const char *value, json_t *object) {
    for (const shape_field *at = form->fields; at->form; at++) {
        if (!at->key) {
            encode_fields(at->form, value + at->offset, object);
            continue;
        }
        json_t *made = encode(at->form, value + at->offset);
        bool empty = at->form->kind == OF_DATUM ? !((const datum *)(value + at->offset))->type
                     : at->form->kind == OF_INT
                         ? !json_integer_value(made)
                         : !json_is_true(made) && !json_is_number(made) && !json_is_string(made) &&
                               !json_array_size(made) && !json_object_size(made);
        if (at->kept || !empty)
            json_object_set(object, at->key, made);
        json_decref(made);
    }
}

static json_t *encode(const shape *form, const void *value) {
    if (form->kind == OF_TEXT) {
        const char *text = *(const char *const *)value;
        json_t *made = text ? json_string(text) : json_null();
        return made ? made : json_string(printable(text));
    }
    if (form->kind < OF_LIST)
        return form->kind == OF_FLAG     ? json_boolean(*(const bool *)value)
               : form->kind == OF_INT    ? json_integer(*(const int *)value)
               : form->kind == OF_CHOICE ? json_string(form->choices[*(const int *)value])
               : form->kind == OF_NUMBER ? encode_datum(as_number(*(const double *)value))
                                         : encode_datum(*(const datum *)value);
    json_t *made = form->kind == OF_LIST ? json_array() : json_object();
    if (form->kind == OF_STRUCT)
        encode_fields(form, value, made);
    for (size_t i = 0; form->item && i < ((const any_list *)value)->count; i++) {
        const void *item = ((const any_list *)value)->items + i * form->item->size;
        if (form->kind == OF_MAP)
            json_object_set_new(made, *(const char *const *)item, encode(form->item, item));
        else
            json_array_append_new(made, encode(form->item, item));
    }
    return made;
}

void write_json(FILE *file, const shape *form, const void *value, bool indented) {
    json_t *made = encode(form, value);
    json_dumpf(made, file, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15) | JSON_INDENT(indented));
    fputc('\n', file);
    json_decref(made);
}

static datum take_json(json_t *json) {
    datum made = json_is_boolean(json)   ? as_flag(json_is_true(json))
                 : json_is_integer(json) ? as_whole((uint64_t)json_integer_value(json))
                 : json_is_real(json)    ? as_real(json_real_value(json))
                 : json_is_array(json)   ? (datum){.type = IS_LIST}
                 : json_is_object(json)  ? (datum){.type = IS_MAP}
                 : json_is_null(json)    ? as_real(NAN)
                                         : as_text(json_string_value(json));
    size_t index;
    const char *key;
    json_t *item;
    json_array_foreach (json, index, item)
        push(&made, take_json(item));
    json_object_foreach (json, key, item) {
        push(&made, take_json(item));
        made.type = IS_MAP;
        made.items[made.count - 1].name = printable(key);
    }
    return made;
}

datum parse_json(const char *text, const char **fault) {
    json_error_t error;
    json_t *json = json_loads(text, JSON_DECODE_ANY, &error);
    if (!json && fault)
        *fault = format("%d: %s", error.line, printable(error.text));
    datum made = take_json(json);
    json_decref(json);
    return made;
}

static void decode_list(datum from, const shape *form, any_list *list) {
    *list = (any_list){0};
    if (from.type != (form->kind == OF_MAP ? IS_MAP : IS_LIST))
        return;
    EACH (item, from) {
        if ((form->item->kind == OF_TEXT && item->type != IS_TEXT) ||
            (form->item->kind == OF_NUMBER && isnan(number_of(*item))))
            continue;
        list->items = with_room(list->items, list->count, form->item->size);
        char *place = list->items + list->count++ * form->item->size;
        decode(*item, form->item, place);
        if (form->kind == OF_MAP)
            memcpy(place, &item->name, sizeof item->name);
    }
}

void decode(datum from, const shape *form, void *value) {
    const char *text = from.type == IS_TEXT ? from.text : NULL;
    if (form->kind == OF_STRUCT)
        memset(value, 0, form->size);
    else if (form->kind == OF_FLAG)
        *(bool *)value = from.type == IS_FLAG && from.whole;
    else if (form->kind == OF_INT || form->kind == OF_CHOICE)
        *(int *)value = form->choices ? -1 : fabs(number_of(from)) < 1e9 ? (int)number_of(from) : 0;
    else if (form->kind == OF_NUMBER)
        *(double *)value = number_of(from);
    else if (form->kind == OF_TEXT)
        *(const char **)value = text;
    else if (form->kind == OF_DATUM)
        *(datum *)value = from;
    else if (form->item)
        decode_list(from, form, value);
    for (int i = 0; form->choices && form->choices[i]; i++)
        *(int *)value = same(text, form->choices[i]) ? i : *(int *)value;
    for (const shape_field *at = form->fields; at && at->form; at++)
        decode(at->key ? member(from, at->key) : from, at->form, (char *)value + at->offset);
}
