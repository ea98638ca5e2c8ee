# shellcheck shell=bash disable=SC2034,SC2154

prefixes[text]=''
seed text csv 'Survey\nid,X (m),Y,z,red,green,blue,t,note\nm,m,m\n1,1.5,2,3e2,255,0,7,NA,"a,\n""b"""\n#2,4,5,6,1,1,1,2,c\n'
seed text pts '2\r\n1.5 2.5 3.5 -7 1 2 3 # a\r\n1.5 2.5 3.5 7 1 2 3\r\n1\r\n1 2 3 4 5 6 7'
seed text commas '//lat;lon;h\n1.234,5;\xE2\x88\x922,5;1 000,0\n'
seed text wide '\xFF\xFE1\0\t\0002\0\n\0'
seed text angles 'lat,lon,alt\n33\xC2\xB051\x2724.5"S,W 70 12.9,1\n33d51m24sN,70:12:55.1E,2\n'
seed text hemispheres 'P1 33 51 24.5 S 70 12 55.1 W 12.5\nP2 1 2 3 N 4 5 6 E 7\n'
seed text parts 'lat_deg,lat_min,lon_deg,lon_min,ns,ew,n\n33,51.4,70,12.9,S,W,"2,922"\n1,2,3,4,N,E,5\n'
seed text prose '# gps_lat and gps_lon in degrees\n1.5 2.5 3.5\n'
