/* Prints the nanoseconds that libfec takes to encode, to check, and to correct 16 errors in RS(255,223). */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { WORDS = 2000 };
static unsigned char words[WORDS][255];

static double lap(void) {
    static double before;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = 1e9 * clock.tv_sec + clock.tv_nsec, each = (now - before) / WORDS;
    before = now;
    return each;
}

int main(void) {
    int wrong = 0;
    for (int i = 0; i < WORDS; i++)
        for (int j = 0; j < 255; j++) words[i][j] = rand();
    lap();
    for (int i = 0; i < WORDS; i++) encode_rs_8(words[i], words[i] + 223, 0);
    double encode = lap();
    for (int i = 0; i < WORDS; i++) wrong |= decode_rs_8(words[i], NULL, 0, 0) != 0;
    double check = lap();
    for (int i = 0; i < WORDS; i++)
        for (int j = 0; j < 16; j++) words[i][16 * j + rand() % 15] ^= 1 + rand() % 255;
    lap();
    for (int i = 0; i < WORDS; i++) wrong |= decode_rs_8(words[i], NULL, 0, 0) != 16;
    printf("%f %f %f\n", encode, check, lap());
    return wrong;
}
