#include "check.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

static int descending(const void *first, const void *second) { return *(const int *)second - *(const int *)first; }

/* Frees `text`. */
static int is(char *text, const char *expected) {
    int is_equal = text != NULL && strcmp(text, expected) == 0;
    free(text);
    return is_equal;
}

static void sorting_and_text(void) {
    int numbers[101];
    for (int i = 0; i < 101; i++) numbers[i] = i * 37 % 101;
    util_qsort(numbers, 101, sizeof *numbers, descending);
    for (int i = 0; i < 101; i++) CHECK(numbers[i] == 100 - i);
    CHECK(is(util_strsav("\xe9 a"), "\xe9 a") && util_strsav(NULL) == NULL);
    CHECK(strcmp(util_print_time(61059), "61.05 sec") == 0);
}

static size_t refused;
static void note_refusal(size_t size) { refused = size; }

static void allocation(void) {
    char *text = strcpy(MMalloc(3), "ab");
    MMoutOfMemory = note_refusal;
    CHECK(MMalloc(SIZE_MAX) == NULL && refused == SIZE_MAX);
    CHECK(MMrealloc(text, SIZE_MAX - 1) == NULL && refused == SIZE_MAX - 1);
    MMoutOfMemory = MMout_of_memory;
    CHECK(is(strcat(REALLOC(char, text, 4), "c"), "abc"));
}

static void usage(void) {
    FILE *file = tmpfile();
    double seconds;
    while (util_cpu_ctime() < 20) CHECK(util_cpu_time() < 60000);
    util_print_cpu_stats(file);
    const char *text = text_of(file);
    CHECK(strncmp(text, "Runtime Statistics\n", 19) == 0 && strstr(text, "\nContext switch (involuntary) = "));
    CHECK(sscanf(strstr(text, "User time"), "User time %lf seconds", &seconds) == 1);
    CHECK(fabs(seconds - (double)util_cpu_ctime() / 1000) < (is_watched() ? 2 : 0.1));
}

static void file_names(void) {
    setenv("HOME", "/bin", 1);
    setenv("PATH", "/no/such/folder:/bin:/usr/bin", 1);
    CHECK(is(util_tilde_expand("~/a~"), "/bin/a~") && is(util_tilde_expand("~no such user/a"), "~no such user/a"));
    CHECK(is(util_file_search("sh", "/no/such/folder:~", "r"), "/bin/sh") && is(util_path_search("sh"), "/bin/sh"));
    CHECK(util_file_search("no such file", NULL, "r") == NULL);
}

static void processes(void) {
    char *shout[] = {"tr", "a-z", "A-Z", NULL}, *missing[] = {"/no/such/program", NULL}, line[8];
    FILE *to, *from;
    int pid, status;
    /* Under Valgrind, a program that is missing seems to start. */
    CHECK(is_watched() || !util_pipefork(missing, &to, &from, &pid));
    CHECK(util_pipefork(shout, &to, &from, &pid));
    CHECK(fputs("abc\n", to) >= 0 && fclose(to) == 0 && fgets(line, sizeof line, from) && strcmp(line, "ABC\n") == 0);
    CHECK(fclose(from) == 0 && waitpid(pid, &status, 0) == pid && status == 0);

    if ((pid = fork()) == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        fail("as intended");
    }
    CHECK(waitpid(pid, &status, 0) == pid && WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
}

int main(void) {
    sorting_and_text();
    allocation();
    usage();
    file_names();
    processes();
    return 0;
}
