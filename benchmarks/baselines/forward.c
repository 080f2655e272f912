/* A plain UDP forwarder on loopback, and the ends that measure one.
 * usage: forward echo PORT | forward relay PORT TARGET | forward rtt PORT N | forward stream PORT PER_S N */
#include <arpa/inet.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char buf[65536];

static long now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec * 1000000000L + t.tv_nsec;
}

static int compare(const void *a, const void *b) { return (*(long *)a > *(long *)b) - (*(long *)a < *(long *)b); }

static int open_socket(const char *port, int listening) {
    struct sockaddr_in at = {.sin_family = AF_INET, .sin_port = htons(atoi(port)), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    int s = socket(AF_INET, SOCK_DGRAM, 0), room = 4 << 20;
    setsockopt(s, SOL_SOCKET, SO_RCVBUF, &room, sizeof room);
    if (listening ? bind(s, (void *)&at, sizeof at) : connect(s, (void *)&at, sizeof at)) {
        perror(port);
        exit(1);
    }
    return s;
}

/* Without a target, it echoes. */
static void serve(int front, int target) {
    struct sockaddr_in client;
    socklen_t size = sizeof client;
    struct pollfd ready[] = {{front, POLLIN, 0}, {target, POLLIN, 0}};
    fputs("listening\n", stderr);
    while (poll(ready, 2, -1) > 0) {
        ssize_t n;
        if (ready[0].revents && (n = recvfrom(front, buf, sizeof buf, 0, (void *)&client, &size)) >= 0)
            target < 0 ? sendto(front, buf, n, 0, (void *)&client, size) : send(target, buf, n, 0);
        if (ready[1].revents && (n = recv(target, buf, sizeof buf, 0)) >= 0) sendto(front, buf, n, 0, (void *)&client, size);
    }
}

static void round_trips(int s, long n) {
    long *took = malloc(n * sizeof *took);
    for (long i = 0; i < n; i++) {
        long start = now();
        send(s, buf, 64, 0);
        recv(s, buf, sizeof buf, 0);
        took[i] = now() - start;
    }
    qsort(took, n, sizeof *took, compare);
    printf("{\"p50\":%.1f}\n", took[n / 2] / 1e3);
}

static void stream(int s, long per_s, long n) {
    long start = now(), sent = 0, back = 0;
    while (now() - start < (n / per_s + 1) * 1000000000L) {
        for (; sent < n && sent < (now() - start) * per_s / 1000000000L; sent++) send(s, buf, 64, 0);
        while (recv(s, buf, sizeof buf, MSG_DONTWAIT) >= 0) back++;
        nanosleep(&(struct timespec){0, 200000}, 0);
    }
    printf("{\"lost\":%ld}\n", sent - back);
}

int main(int argc, char **argv) {
    if (!strcmp(argv[1], "rtt")) round_trips(open_socket(argv[2], 0), atol(argv[3]));
    else if (!strcmp(argv[1], "stream")) stream(open_socket(argv[2], 0), atol(argv[3]), atol(argv[4]));
    else serve(open_socket(argv[2], 1), argc > 3 ? open_socket(argv[3], 0) : -1);
}
