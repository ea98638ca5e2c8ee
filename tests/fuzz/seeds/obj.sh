# shellcheck shell=bash disable=SC2034,SC2154

prefixes[obj]='v 0 0 0\n'
seed obj faces 'v 1 0 0 1\nv 1 \\\n1 0\nvt 0 0\nvn 0 0 1\ng a\nf 1/1/1 2//1 -1/1 4 # quad\nv 0 1 0\nl 1 2\n'
seed obj colors 'mtllib a.mtl\r\nv 1 0 0 1 0.5 0\r\nv 0 1 0 255 0 0 255\r\nf -3 -2 -1'
