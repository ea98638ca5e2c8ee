# shellcheck shell=bash disable=SC2034,SC2154

prefixes[ply]='ply\n'
header='element face 1\nproperty list uchar uchar vertex_indices\nelement vertex 2\nproperty float x\n'
header+='property uchar y\nproperty char r\nproperty short g\nproperty uchar b\nproperty uchar t\n'
header+='element tristrips 1\nproperty list char char vertex_index\nend_header\n'
seed ply ascii "format ascii 1.0\\n${header}3 0 1 1\\n1.5 2 3 4 5 6\\n1 2 3 4 5 6\\n4 0 1 0 -1\\n"
seed ply binary "format binary_big_endian 1.0\\n$header\\3\\0\\1\\1AAAAAAAAAABBBBBBBBBB\\3\\0\\1\\0"
