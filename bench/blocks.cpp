// usage: blocks N
// The baseline for the default format: prints what `setpart list -n N` prints, for N up to 60.
// Each block is built in a buffer of its own with word-sized copies, and the output has one large buffer.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static char piece[64][8], block[64][320], buffer[1 << 17];
static int pieceLength[64], blockLength[64], digit[64], peak[64];

int main(int argc, char** argv) {
  if (argc != 2) return fputs("usage: blocks N\n", stderr), 2;
  const int n = atoi(argv[1]);
  for (int i = 0; i < n; ++i) pieceLength[i] = snprintf(piece[i], 8, "%d, ", (i + 1) % 100);
  char* out = buffer;
  for (;;) {
    const int blocks = std::max(digit[n - 1], peak[n - 1]) + 1;
    for (int i = 0; i < n; ++i) {
      memcpy(block[digit[i]] + blockLength[digit[i]], piece[i], 8);
      blockLength[digit[i]] += pieceLength[i];
    }
    for (int b = 0; b < blocks; ++b) {
      *out++ = '{';
      for (int at = 0; at < blockLength[b]; at += 16) memcpy(out + at, block[b] + at, 16);
      out += blockLength[b];
      out[-2] = '}';
      blockLength[b] = 0;
    }
    out[-1] = '\n';
    if (out > buffer + sizeof buffer - 1024) fwrite(buffer, 1, out - buffer, stdout), out = buffer;

    int at = n - 1;
    while (digit[at] > peak[at]) --at;
    if (at == 0) break;
    const int top = std::max(++digit[at], peak[at]);
    while (++at < n) digit[at] = 0, peak[at] = top;
  }
  fwrite(buffer, 1, out - buffer, stdout);
}
