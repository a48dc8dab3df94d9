a.o b\ c.o: a.c \
  C:\x\#1.h $$y | z # note
z:
