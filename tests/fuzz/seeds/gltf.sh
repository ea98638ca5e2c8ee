# shellcheck shell=bash disable=SC2034,SC2154

prefixes[gltf]='{\"asset\":{\"version\":\"2.0\"},'
prefixes[glb]=glTF
gltf='"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"children":[1],"rotation":[0,0,0,1]},{"mesh":0,'
gltf+='"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"SCALE":0}}}}],"meshes":[{"primitives":[{'
gltf+='"attributes":{"POSITION":0,"COLOR_0":0},"indices":1,"mode":5}]}],"accessors":[{"bufferView":0,'
gltf+='"byteOffset":1,"componentType":5121,"count":3,"type":"VEC3","normalized":true,"sparse":{"count":1,'
gltf+='"indices":{"bufferView":0,"componentType":5121},"values":{"bufferView":0,"byteOffset":2}}},'
gltf+='{"bufferView":0,"componentType":5121,"count":3,"type":"SCALAR"}],"bufferViews":[{"buffer":0,'
gltf+='"byteLength":16,"byteStride":4}],"buffers":[{"byteLength":16'
seed gltf inline "$gltf"',"uri":"data:application/octet-stream;base64,AAECAwEFBgcCCQoLDA0ODw=="}]}'
seed gltf uri "$gltf"',"uri":"a%%20b/../c.bin"}]}'
seed glb whole "\\2\\0\\0\\0\\x2C\\4\\0\\0\\0\\4\\0\\0JSON$(printf '%-1024s' '{"asset":{"version":"2.0"},'"$gltf}]}")\\x10\\0\\0\\0BIN\\0$(zeros 16)"
