~Version
 VERS.       2.0                  : CWLS log ASCII standard
 WRAP.       NO                   : One line for each depth
 PROG.       elasticcore          : Program
~Well
 STRT.M      2000.0               : First depth
 STOP.M      2001.0               : Last depth
 STEP.M      1.0                  : Step
 NULL.       -999.25              : Null value
 WELL.       Unnamed well         : Well
 COMP.                            : Company
 FLD .                            : Field
 LOC .                            : Location
 CTRY.                            : Country
 SRVC.                            : Service company
 DATE.                            : Log date
 UWI .                            : Unique well identifier
~Curve
 DEPT.M                           : Measured depth
 VP  .M/S                         : P velocity
 VS  .M/S                         : S velocity
 RHOB.G/CM3                       : Bulk density
~Parameter
 TOP1.M      1990.0               : Unit 0
 TOP2.M      1991.0               : Unit 1
 TOP3.M      1992.0               : Unit 2
 TOP4.M      1993.0               : Unit 3
 TOP5.M      1994.0               : Unit 4
 TOP6.M      1995.0               : Unit 5
 TOP7.M      1996.0               : Unit 6
 TOP8.M      1997.0               : Unit 7
 TOP9.M      1998.0               : Unit 8
 TOP10.M      1999.0               : Unit 9
 TOP11.M      2000.0               : Unit 10
 TOP12.M      2001.0               : Unit 11
~ASCII
2000 4000 2100  2.5
2001 4100 2200 2.55
