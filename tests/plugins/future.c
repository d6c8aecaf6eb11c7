// A plugin from a later release.
#include <wedge.h>

const wg_plugin wg_plugin_entry = {WG_PLUGIN_VERSION + 1, NULL};
