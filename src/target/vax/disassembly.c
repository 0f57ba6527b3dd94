// Decodes instructions and their operand specifiers.
#include "target/vax/disassembly.h"

static const char registers[][4] = {"R0", "R1", "R2",  "R3",  "R4", "R5", "R6", "R7",
                                    "R8", "R9", "R10", "R11", "AP", "FP", "SP", "PC"};

typedef struct {
    Buffer *out;
    const VaxText *text;
    size_t next;
    int64_t constant; // of the latest operand; -1 if it is none
} Decoder;

void vax_write_number(Buffer *out, int64_t number)
{
    const unsigned long long magnitude = number < 0 ? 0 - (unsigned long long)number : (unsigned long long)number;
    buffer_format(out, magnitude < 10 ? "%s%llu" : "%s^X%llX", number < 0 ? "-" : "", magnitude);
}

void vax_write_mask(Buffer *out, unsigned mask)
{
    enum { INTEGER_TRAP = 14, DECIMAL_TRAP = 15 };
    buffer_text(out, "^M<");
    for (unsigned bit = 0; mask >> bit; bit++)
        if (mask >> bit & 1)
            buffer_format(out, "%s%s",
                          bit == INTEGER_TRAP   ? "IV"
                          : bit == DECIMAL_TRAP ? "DV"
                                                : registers[bit],
                          mask >> bit > 1 ? "," : "");
    buffer_char(out, '>');
}

// For a field of at most 4 bytes. The offset and the value are filled in.
static bool write_field(Decoder *decoder, VaxField field, bool is_signed)
{
    const VaxText *text = decoder->text;
    if (field.size > text->count - decoder->next)
        return false;
    field.offset = decoder->next;
    decoder->next += field.size;
    for (unsigned i = field.size; i-- > 0;)
        field.value = field.value << 8 | text->bytes[field.offset + i];
    if (is_signed && text->bytes[decoder->next - 1] >> 7)
        field.value -= INT64_C(1) << 8 * field.size;
    field.value += field.is_relative ? text->address + (int64_t)decoder->next : 0;
    decoder->constant = field.value;
    if (!text->write_field(text->context, decoder->out, field))
        vax_write_number(decoder->out, field.value);
    return true;
}

static bool write_immediate(Decoder *decoder, unsigned size)
{
    if (size <= 4)
        return write_field(decoder, (VaxField){.size = size}, false);
    if (size > decoder->text->count - decoder->next)
        return false;
    buffer_text(decoder->out, "^X");
    for (unsigned i = size; i-- > 0;)
        buffer_digits(decoder->out, decoder->text->bytes[decoder->next + i], 4, 2);
    decoder->next += size;
    return true;
}

// A short literal of a floating type is a fraction of 3 bits, times a power of two.
static void write_literal(Decoder *decoder, unsigned literal, char type)
{
    const unsigned ten_thousandths = ((8 + literal % 8) << literal / 8) * 625;
    buffer_text(decoder->out, "S^#");
    if (!strchr("fdgh", type)) {
        decoder->next--;
        write_field(decoder, (VaxField){.size = 1}, false);
        return;
    }
    buffer_format(decoder->out, "%u.%04u", ten_thousandths / 10000, ten_thousandths % 10000);
    while (decoder->out->data[decoder->out->length - 1] == '0' && decoder->out->data[decoder->out->length - 2] != '.')
        decoder->out->length--;
}

static bool write_displacement(Decoder *decoder, unsigned byte)
{
    const unsigned width = (byte - VAX_BYTE_DISPLACEMENT) / (2 * VAX_DEFERRED);
    const bool is_relative = byte % 16 == VAX_PC;
    buffer_format(decoder->out, "%s%c^", byte & VAX_DEFERRED ? "@" : "", "BWL"[width]);
    if (!write_field(decoder, (VaxField){.size = 1U << width, .is_relative = is_relative, .is_address = is_relative},
                     true))
        return false;
    if (!is_relative)
        buffer_format(decoder->out, "(%s)", registers[byte % 16]);
    return true;
}

static bool write_memory_mode(Decoder *decoder, unsigned byte, char type)
{
    const unsigned mode = byte & 0xF0;
    if (byte == VAX_IMMEDIATE || byte == VAX_ABSOLUTE) {
        buffer_text(decoder->out, byte == VAX_IMMEDIATE ? "I^#" : "@#");
        return byte == VAX_IMMEDIATE ? write_immediate(decoder, vax_type_size(type))
                                     : write_field(decoder, (VaxField){.size = 4, .is_address = true}, false);
    }
    if (mode >= VAX_BYTE_DISPLACEMENT)
        return write_displacement(decoder, byte);
    buffer_format(decoder->out, "%s(%s)%s",
                  mode == VAX_AUTODECREMENT  ? "-"
                  : mode > VAX_AUTOINCREMENT ? "@"
                                             : "",
                  registers[byte % 16], mode >= VAX_AUTOINCREMENT ? "+" : "");
    return mode >= VAX_REGISTER_DEFERRED;
}

static bool write_operand(Decoder *decoder, char access, char type)
{
    const VaxText *text = decoder->text;
    decoder->constant = -1;
    if (access == 'b' || access == 'i')
        return write_field(
            decoder, (VaxField){.size = vax_type_size(type), .is_relative = access == 'b', .is_address = access == 'b'},
            access == 'b');
    if (decoder->next == text->count)
        return false;
    const unsigned byte = text->bytes[decoder->next++];
    bool is_sound = access == 'r';
    if (byte <= VAX_LARGEST_LITERAL) {
        write_literal(decoder, byte, type);
    } else if ((byte & 0xF0) == VAX_REGISTER) {
        buffer_text(decoder->out, registers[byte % 16]);
        is_sound = access != 'a';
    } else if ((byte & 0xF0) == VAX_INDEX) {
        is_sound = decoder->next < text->count && write_memory_mode(decoder, text->bytes[decoder->next++], type);
        buffer_format(decoder->out, "[%s]", registers[byte % 16]);
    } else {
        is_sound = write_memory_mode(decoder, byte, type);
    }
    decoder->constant = byte <= VAX_LARGEST_LITERAL || byte == VAX_IMMEDIATE ? decoder->constant : -1;
    return is_sound;
}

static const VaxInstruction *decode(const VaxText *text)
{
    enum { FIRST_PREFIX = 0xFD };
    const bool is_long = *text->bytes >= FIRST_PREFIX && text->count > 1;
    const unsigned code = *text->bytes | (is_long ? (unsigned)text->bytes[1] << 8 : 0U);
    for (const VaxInstruction *row = vax_instructions; row < vax_instructions + vax_instruction_count; row++)
        if (row->code == code)
            return row;
    return NULL;
}

size_t vax_disassemble(Buffer *out, VaxText *text)
{
    const VaxInstruction *instruction = decode(text);
    const size_t start = out->length;
    if (!instruction)
        return 0;
    Decoder decoder = {out, text, instruction->code > UINT8_MAX ? 2 : 1, -1};
    buffer_format(out, *instruction->operands ? "%-7s " : "%s", instruction->mnemonic);
    for (const char *operand = instruction->operands; *operand; operand = vax_next_operand(operand)) {
        if (!write_operand(&decoder, operand[0], operand[1])) {
            out->length = start;
            return 0;
        }
        buffer_text(out, operand[2] ? "," : "");
    }
    if (strncmp(instruction->mnemonic, "CASE", strlen("CASE")) == 0)
        text->cases = (uint32_t)(decoder.constant + 1);
    return decoder.next;
}
