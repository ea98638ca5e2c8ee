// Preloaded, so that the Vulkan loader cannot unload a driver or a layer. What an unloaded
// library's globals held looks leaked, and its stack has no names.

extern "C" int dlclose(void* /*library*/) {
    return 0;
}
