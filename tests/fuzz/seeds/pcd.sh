# shellcheck shell=bash disable=SC2034,SC2154

prefixes[pcd]='# .PCD\n'
header='VERSION .7\nFIELDS x y z _ rgb h\nSIZE 4 2 1 1 4 1\nTYPE F I U U F U\nCOUNT 1 1 1 2 1 2\n'
header+='WIDTH 2\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS 2\nDATA'
seed pcd ascii "$header ascii\\n1.5 2 3 2.3e-38 5 6\\nnan 2 3 0 0 255 5 6\\n"
seed pcd binary "$header binary\\nAAAAAAAAAAAAAAABBBBBBBBBBBBBBB"
seed pcd compressed "$header binary_compressed\\n\\x0A\\0\\0\\0\\x1A\\0\\0\\0\\3ABCD\\x40\\3\\xE0\\x09\\1"
seed pcd channels 'FIELDS x y r g b\nSIZE 8 8 4 2 1\nTYPE F I F U U\nPOINTS 1\nDATA ascii\n1 2 0.5 1 0\n'
