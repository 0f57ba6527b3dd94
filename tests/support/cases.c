// Checks a source against the expectations in its comments.
#include "support/support.h"

#include <stdlib.h>

#include "listing/dump.h"

// In MASM the marker starts a comment. In the other languages it goes with the expectations.
static const char *marker_of(const char *name)
{
    return text_ends_folded(name, ".asm") ? ". =>" : " |=>";
}

typedef struct {
    const Outcome *outcome;
    const char *json;
    uint32_t line;
    size_t word, relocation; // the next to be expected
    Buffer flags;            // as "line:flag ", in the order of the lines
    bool mentions_end;
} Check;

static void apply_option(Trial *trial, const char *option)
{
    Settings *settings = &trial->settings;
    const struct {
        const char *name;
        bool *value;
    } switches[] = {
        {"asm", &settings->is_asm},
        {"deck", &settings->is_numbered},
        {"werror", &settings->unit.warnings_fail},
        {"expand", &settings->unit.expands},
        {"M", &settings->searches_first},
        {"N", &settings->unit.starts_unlisted},
        {"E", &settings->unit.walks_back},
        {"Y", &settings->unit.cross_references},
        {"C", &trial->listing.shows_source},
        {"O", &trial->listing.shows_words},
        {"R", &trial->listing.shows_relocation},
        {"V", &trial->listing.shows_both_numbers},
        {"B", &trial->listing.has_pages},
        {"D", &trial->listing.is_double_spaced},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (strcmp(option, switches[i].name) == 0) {
            *switches[i].value = true;
            return;
        }
    }
    if (strcmp(option, "warn") == 0 || strcmp(option, "error") == 0)
        settings->unit.undefined = option[0] == 'w' ? UNDEFINED_WARNS : UNDEFINED_FAILS;
    else if (strncmp(option, "-d", 2) == 0)
        VECTOR_PUSH(&scratch, settings->unit.defines, option + 2);
    else if (strncmp(option, "element=", 8) == 0)
        settings->element = option + 8;
    else if (strncmp(option, "lines=", 6) == 0)
        settings->unit.most_lines = strtoull(option + 6, NULL, 10);
    else
        fail_msg("unknown option %s", option);
}

// So that no message or listing can quote an expectation.
static const char *without_expectations(const char *text, const char *wanted)
{
    Buffer source = {.pool = &scratch};
    for (const char *marker; (marker = strstr(text, wanted)); text = marker + strcspn(marker, "\n"))
        buffer_bytes(&source, text, (size_t)(marker + (*marker == '.') - text));
    buffer_text(&source, text);
    return buffer_string(&source);
}

static Trial read_job(const char *name, const char *text)
{
    Trial trial = {0};
    trial_add(&trial, name, bytes_of(text));
    if (strncmp(text, "@OPTIONS ", 9) == 0)
        for (char *option = strtok(pool_text(&scratch, text + 9, strcspn(text + 9, "\n")), " "); option;
             option = strtok(NULL, " "))
            apply_option(&trial, option);
    if (strncmp(text, "@OPTIONS ", 9) == 0 && !text_ends_folded(name, ".asm"))
        trial.files.items->contents = bytes_of(text = strchr(text, '\n'));
    for (const char *card; (card = strstr(text, "\n@FILE "));) {
        name = pool_text(&scratch, card + 7, strcspn(card + 7, "\n"));
        VECTOR_LAST(trial.files).contents.size = (size_t)(card + 1 - text);
        text = card + 7 + strlen(name) + 1;
        trial_add(&trial, name, bytes_of(text));
        if (strcmp(name, "corrections") == 0)
            trial.settings.corrections = name;
    }
    return trial;
}

static const Word *next_word(const Check *check, const char *token)
{
    const Code *code = &check->outcome->read.code;
    if (check->word >= code->words.count)
        fail_msg("line %u: expected %s, but there is no more word\n%s", check->line, token, check->outcome->messages);
    return &code->words.items[check->word];
}

// The targets of the next word's relocation, as "+$1-EXT".
static const char *take_targets(Check *check)
{
    const Element *element = &check->outcome->read;
    Buffer text = {.pool = &scratch};
    for (size_t left = code_count_items(&element->code, check->relocation, check->word); left > 0; left--) {
        const Relocation *item = &element->code.relocations.items[check->relocation++];
        buffer_char(&text, item->is_negative ? '-' : '+');
        if (item->kind == RELOCATE_EXTERNAL)
            buffer_text(&text, element->externals.items[item->target].name);
        else
            buffer_format(&text, "$%u", (unsigned)item->target);
    }
    return buffer_string(&text);
}

// A number, or octal groups joined by underscores. Six groups that end in six digits are an instruction's fields.
static uint64_t read_word(const char *token, const char **end)
{
    static const unsigned instruction[] = {6, 4, 4, 4, 2, 16};
    const size_t length = strspn(token + 1, "0123456789_") + 1;
    *end = token + length;
    if (!memchr(token, '_', length))
        return token[0] == '-' ? strtoull(token + 1, NULL, 0) ^ WORD_MASK : strtoull(token, NULL, 0);
    const bool is_instruction = length == strlen("00_00_00_00_0_000000") && token[13] == '_';
    uint64_t word = 0;
    for (size_t i = 0; token < *end; i++) {
        char *stop;
        const uint64_t group = strtoull(token, &stop, 8);
        word = word << (is_instruction ? instruction[i % 6] : 3 * (unsigned)(stop - token)) | group;
        token = stop + 1;
    }
    return word;
}

static void check_word(Check *check, const char *token)
{
    const char *wanted;
    const uint64_t value = read_word(token, &wanted), found = next_word(check, token)->value;
    const char *targets = take_targets(check);
    if (found != value || strcmp(targets, wanted) != 0)
        fail_msg("line %u: expected %s, but found %012llo%s\n%s", check->line, token, (unsigned long long)found,
                 targets, check->outcome->messages);
    check->word++;
}

static void check_bytes(Check *check, const char *token)
{
    for (const char *at = token + 1; *at; at += 2, check->word++) {
        const uint64_t found = next_word(check, token)->value;
        take_targets(check);
        if (found != strtoull(pool_text(&scratch, at, 2), NULL, 16))
            fail_msg("line %u: expected %s, but byte %d is %02llX\n%s", check->line, token, (int)(at - token) / 2,
                     (unsigned long long)found, check->outcome->messages);
    }
}

static void check_text(Check *check, const char *token)
{
    const char *quote = strchr(token, '"');
    char *text = pool_text(&scratch, quote + 1, strlen(quote) - 2);
    for (char *at = text; *at; at++)
        *at = (char)(*at == '\'' && token[0] == 'j' ? '"' : *at == '~' && token[0] != '"' ? '\n' : *at);
    const bool is_negated = strncmp(token, "no", 2) == 0;
    const char kind = token[is_negated ? 2 : 0];
    const char *whole = kind == 'j' ? check->json : kind == 'l' ? check->outcome->listing : check->outcome->messages;
    check->mentions_end |= strstr(text, "END,") != NULL;
    if (!is_negated)
        assert_contains(whole, text);
    else if (strstr(whole, text))
        fail_msg("did not expect <%s> in:\n%s", text, whole);
}

static void check_token(Check *check, const char *token)
{
    if (strchr(token, '"')) {
        check_text(check, token);
    } else if (token[0] == '!') {
        buffer_format(&check->flags, "%u:%c ", check->line, token[1]);
    } else if (token[0] == '@') {
        const Word *word = next_word(check, token);
        assert_string_equal(text_format(&scratch, "@%u:%u", word->counter, (unsigned)word->address), token);
    } else if (token[0] == '#') {
        check_bytes(check, token);
    } else {
        check_word(check, token);
    }
}

// Tokens are parted by blanks, but not inside quotes.
static void check_line(Check *check, const char *at)
{
    while (*(at += strspn(at, " "))) {
        size_t length = strcspn(at, " \"");
        if (at[length] == '"')
            length += strcspn(at + length + 1, "\"") + 2;
        check_token(check, pool_text(&scratch, at, length));
        at += length;
    }
}

// Those of the main source. It may leave out its $END.
static const char *raised_flags(const Check *check, uint32_t lines)
{
    const Diagnostics *diagnostics = &check->outcome->unit->diagnostics;
    Buffer flags = {.pool = &scratch};
    for (uint32_t line = 0; line <= lines; line++) {
        for (size_t i = 0; i < diagnostics->all.count; i++) {
            const Remark *remark = diagnostics->all.items[i].remarks.items;
            if (remark->line == line && strncmp(remark->file, "main.", strlen("main.")) == 0 &&
                (check->mentions_end || !strstr(remark->text, "END, but")))
                buffer_format(&flags, "%u:%c ", line, diagnostics->all.items[i].flag);
        }
    }
    return buffer_string(&flags);
}

void case_check_file(const char *name, const char *text)
{
    const char *const wanted = marker_of(name);
    const Trial trial = read_job(name, without_expectations(text, wanted));
    Outcome *outcome = trial_run(&trial);
    Buffer json = {.pool = &scratch};
    dump_json(&json, &outcome->read);
    Check check = {outcome, buffer_string(&json), .flags.pool = &scratch};
    const char *const end = trial.files.count > 1 ? strstr(text, "\n@FILE ") : text + strlen(text);
    assert_non_null(strstr(text, wanted));
    for (const char *at = text; at < end; at += strcspn(at, "\n") + 1) {
        const char *marker = strstr(pool_text(&scratch, at, strcspn(at, "\n")), wanted);
        check.line++;
        if (marker)
            check_line(&check, marker + strlen(wanted));
    }
    if (strcmp(raised_flags(&check, check.line), buffer_string(&check.flags)) != 0)
        fail_msg("expected the flags <%s>, but found:\n%s", buffer_string(&check.flags), outcome->messages);
    if (!outcome->unit->diagnostics.errors)
        assert_int_equal(check.word, outcome->read.code.words.count);
    else if (!strchr(text, '"') && !check.flags.length)
        fail_msg("%s", outcome->messages);
    outcome_free(outcome);
}

void case_check(const char *text)
{
    case_check_file("main.asm", text);
}
