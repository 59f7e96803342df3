#!/bin/sh
# An upgrade runs this too, and must keep the command.
[ "$1" = upgrade ] || rm -f /usr/bin/fissura
