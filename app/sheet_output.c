#include "app/sheet_output.h"

void sheet_output(const Arguments *arguments, const Sheet *sheet, Text *out) {
    if (arguments_has(arguments, "json")) {
        Json json = {.text = out};
        json_begin_object(&json, NULL);
        sheet_write_json(sheet, &json);
        json_end_object(&json);
    } else if (arguments_has(arguments, "csv")) {
        sheet_write_csv(sheet, out);
    } else {
        sheet_write_text(sheet, out);
    }
}
