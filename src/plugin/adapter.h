/* A plug-in's callbacks as a strategy. */
#ifndef SW_PLUGIN_ADAPTER_H
#define SW_PLUGIN_ADAPTER_H

#include "plugin/plugin.h"

/* The descriptor for a plug-in whose `calls` are complete. It points to the plug-in. */
sw_strategy sw_plugin_strategy(const sw_plugin *plugin);

#endif
