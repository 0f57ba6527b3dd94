// A tool of the build: writes the files that it is given as the C array that syslib.h declares.
// An underscore in a file's name stands for `$`, which make and the shell handle badly.
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static bool write_data(int number, const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    printf("static const unsigned char file%d[] = {", number);
    for (int c; (c = getc(file)) != EOF;)
        printf(c == '\n' ? "%d,\n" : "%d,", c);
    printf("};\n");
    const bool is_read = !ferror(file);
    return fclose(file) == 0 && is_read;
}

static void write_row(int number, const char *path)
{
    const char *slash = strrchr(path, '/');
    printf("    {\"");
    for (const char *at = slash ? slash + 1 : path; *at; at++)
        putchar(*at == '_' ? '$' : *at);
    printf("\", file%d, sizeof file%d},\n", number, number);
}

int main(int argc, char **argv)
{
    printf("#include \"syslib/syslib.h\"\n");
    for (int i = 1; i < argc; i++) {
        if (!write_data(i, argv[i])) {
            perror(argv[i]);
            return 1;
        }
    }
    printf("const SystemFile system_files[] = {\n");
    for (int i = 1; i < argc; i++)
        write_row(i, argv[i]);
    printf("    {NULL, NULL, 0},\n};\n");
    return fflush(stdout) != 0;
}
