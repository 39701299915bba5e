/* Encodes standard input with libfec's RS(255,223), block after block. A short last block is shortened. */
#include <fec.h>
#include <stdio.h>

int main(void) {
    unsigned char block[255];
    size_t length;
    while ((length = fread(block, 1, 223, stdin)) > 0) {
        encode_rs_8(block, block + length, 223 - length);
        fwrite(block, 1, length + 32, stdout);
    }
    return 0;
}
