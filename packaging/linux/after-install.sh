#!/bin/sh
set -e
ln -sf /opt/Fissura/resources/bin/fissura /usr/bin/fissura
# Chromium's sandbox needs this where user namespaces are restricted.
[ ! -e /opt/Fissura/chrome-sandbox ] || chmod 4755 /opt/Fissura/chrome-sandbox
