# shellcheck shell=bash disable=SC2034,SC2154

prefixes[ptx]=''
ptx_pose='1 2 3\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n1 2 3 1\n'
seed ptx plain "1\n2\n${ptx_pose}0 0 0 0.5\n1.5 2 3 0.25"
seed ptx scans "2\r\n1\r\n${ptx_pose}1 2 3 0.5 255 0 7\n0 0 0 0\n1\n1\n${ptx_pose}4 5 6 1\n"
