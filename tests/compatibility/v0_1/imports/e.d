h: g \
 d
