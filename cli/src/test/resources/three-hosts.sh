#!/bin/sh
# Makes or removes three network namespaces, NAME-1 to NAME-3, on a bridge in a fourth.
# Each loses a tenth of the datagrams that reach it. usage: three-hosts.sh up|down NAME
set -eu
PATH=$PATH:/usr/sbin
name=$2

if [ "$1" = down ]; then
  for host in 0 1 2 3; do ip netns delete "$name-$host" || true; done
  exit
fi

ip netns add "$name-0"
ip -n "$name-0" link add switch up type bridge
for host in 1 2 3; do
  ip netns add "$name-$host"
  ip -n "$name-0" link add "port$host" up master switch type veth peer name wire netns "$name-$host"
  ip -n "$name-$host" link set lo up
  ip -n "$name-$host" link set wire up
  ip -n "$name-$host" address add "192.0.2.$host/24" dev wire
  ip -n "$name-$host" address add "2001:db8::$host/64" dev wire nodad
  ip netns exec "$name-$host" nft -f - <<'RULES'
table inet lossy {
  chain input {
    type filter hook input priority 0;
    meta l4proto udp numgen random mod 10 == 0 counter drop
  }
}
RULES
done
