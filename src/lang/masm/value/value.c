// The types of values.
#include "lang/masm/value/value.h"

#include "lang/masm/value/sample.h"

unsigned value_type_number(Value value)
{
    switch (value.kind) {
    case VALUE_REAL:
        return 2;
    case VALUE_STRING:
        return 3;
    case VALUE_NODE:
        return 4;
    case VALUE_ENTRY:
        return value.entry->is_name ? 5 : value_is_function(value) ? 7 : 6;
    case VALUE_DIRECTIVE:
    case VALUE_INSTRUCTION:
    case VALUE_FORM:
        return 8;
    case VALUE_BUILTIN:
    case VALUE_POOL:
        return 9;
    default:
        return 1;
    }
}

const char *value_description(Value value)
{
    static const char *const types[] = {"a binary value",     "a floating-point value",
                                        "a string",           "a node",
                                        "an internal name",   "a PROC name",
                                        "a function name",    "a directive",
                                        "a built-in function"};
    if (value.kind == VALUE_INSTRUCTION)
        return "an instruction";
    return value.kind == VALUE_FORM ? "a form name" : types[value_type_number(value) - 1];
}
