#include "harness/support/toml_tree.h"

#define TOML_EXCEPTIONS 0
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

namespace {

json_t *convert(const toml::node &node);

// Dates and times have no use here and become null, which every getter refuses.
json_t *value_of(const toml::node &node) {
    if (const auto *table = node.as_table()) {
        json_t *members = json_object();
        for (const auto &[key, member] : *table)
            json_object_set_new(members, std::string(key.str()).c_str(), convert(member));
        return members;
    }
    if (const auto *array = node.as_array()) {
        json_t *items = json_array();
        for (const auto &item : *array)
            json_array_append_new(items, convert(item));
        return items;
    }
    if (const auto *text = node.as_string())
        return json_string(text->get().c_str());
    if (const auto *integer = node.as_integer())
        return json_integer(integer->get());
    if (const auto *flag = node.as_boolean())
        return json_boolean(flag->get());
    const auto *real = node.as_floating_point();
    return real && std::isfinite(real->get()) ? json_real(real->get()) : json_null();
}

json_t *convert(const toml::node &node) {
    return json_pack("{si so}", "line", static_cast<int>(node.source().begin.line), "value",
                     value_of(node));
}

} // namespace

json_t *parse_toml_tree(const char *text) {
    toml::parse_result result = toml::parse(std::string_view(text));
    if (result)
        return convert(result.table());
    return json_pack("{si so}", "line", static_cast<int>(result.error().source().begin.line),
                     "error",
                     json_string_nocheck(std::string(result.error().description()).c_str()));
}
