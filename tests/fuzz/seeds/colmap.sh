# shellcheck shell=bash disable=SC2034,SC2154

prefixes[colmap]='# POINT3D_ID, X, Y, Z, R, G, B, ERROR, TRACK[]\n'
seed colmap tracks '# Number of points: 2, mean track length: 1\n1 0.5 2 3e1 255 0 7 0.5 1 2 3 4\n9 1 2 3 0 0 0 -1\n'
