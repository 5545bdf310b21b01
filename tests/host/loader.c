/* Unloads the plug-in that its argument names, while that one's helper still spins. */
#include "host.h"

#include <dlfcn.h>

int main(int argc, char **argv) {
    for (int i = 0; i < 5; i++) {
        void *plugin = dlopen(argv[argc - 1], RTLD_NOW);
        CHECK(plugin != NULL);
        ((void (*)(void))dlsym(plugin, "run"))();
        dlclose(plugin);
        while (running_threads() > 1) usleep(1000);
    }
    return puts("passed"), 0;
}
